import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { cumulated } from '#engine/foundation/triangle/losses.ts';
import { previewFile } from '#main/foundation/import/import.ts';
import { scratch } from '#test/support.ts';
import { all, one, workbook } from './support.ts';

const PAID = [[1250, 2480, 3105, 3390, 3452], [1410, 2735, 3480, 3771], [1322, 2690, 3355], [1575, 3010], [1688]];
const MOVES = PAID.map((row) => row.map((amount, k) => amount - (row[k - 1] ?? 0)));
const RATIOS = PAID.slice(0, -1).map((row) => row.slice(1).map((amount, k) => (amount / row[k]).toFixed(3)));
const YEARS = [2019, 2020, 2021, 2022, 2023];
const AGES = [12, 24, 36, 48, 60];
const COUNT = [1, 2, 3, 4, 5];

const padded = (row, width = 5, blank = '') => [...row, ...Array(width - row.length).fill(blank)];
const rowsOf = (header, labels = YEARS, values = PAID) => [
  header,
  ...values.map((row, i) => [labels[i], ...padded(row)].flat()),
];
const PLAIN = rowsOf(['Accident year', ...AGES]);
const csv = (rows, separator = ',') => rows.map((row) => row.join(separator)).join('\n');
const turned = (rows) => rows[0].map((_, c) => rows.map((row) => row[c] ?? ''));
const long = (header, cells, values = PAID) => [
  header,
  ...values.flatMap((row, i) => row.map((amount, k) => cells(i, k, amount))),
];
const serial = (year, month, day) => Date.UTC(year, month - 1, day) / 864e5 + 25_569;
const totalsOf = ({ values, incremental }) => (incremental ? values.map(cumulated) : values);

test.each([
  [
    'factor rows under numbered origins',
    [
      ...rowsOf(['Origin', ...COUNT], COUNT),
      ['Avg last 3', 1.958, 1.257, 1.087, 1.018],
      ['sigma2', 4.1, 1.2, 0.4, 0.1],
      ['f 1', 2, 1.2, 1.1, 1],
    ],
  ],
  [
    'factor rows under named origins',
    [...rowsOf(['', ...AGES], ['A', 'B', 'C', 'D', 'E']), ['gewählt', 1.958, 1.257, 1.087, 1.018]],
  ],
  [
    'factors without a label, and column sums',
    [...PLAIN, ['', 7245, 10_915, 9940, 7161, 3452], ['', 1.96, 1.26, 1.09, 1.02]],
  ],
  [
    'factors between the origins',
    [PLAIN[0], ...PLAIN.slice(1).flatMap((row, i) => [row, ['', '', ...(RATIOS[i] ?? [])]])],
  ],
  ['factors above the first origin', [PLAIN[0], ['LDF', 1.96, 1.26, 1.09, 1.02], ...PLAIN.slice(1)]],
  ['link ratios under the same ages', [...PLAIN, [], ...rowsOf(PLAIN[0], YEARS, RATIOS)]],
  ['link ratios without a header', [...PLAIN, [], ...rowsOf([], YEARS, RATIOS)]],
  [
    'link ratios at the side',
    PLAIN.map((row, r) => [
      ...row,
      '',
      ...(rowsOf(['AY', '12-24', '24-36', '36-48', '48-60'], YEARS, RATIOS)[r] ?? []),
    ]),
  ],
  [
    'results at the side',
    PLAIN.map((row, r) => [...row, ...(r ? [PAID[r - 1].at(-1), 4000 + r, 100 * r] : ['Latest', 'Ultimate', 'IBNR'])]),
  ],
  [
    'results below, by age',
    [
      ...PLAIN,
      [],
      ['Accident year', 'Age', 'Latest', 'CDF', 'Ultimate'],
      ...YEARS.map((year, i) => [year, 60 - 12 * i, PAID[i].at(-1), 1 + i / 7, 4000]),
    ],
  ],
  [
    'results above',
    [['Accident year', 'Latest', 'Ultimate', 'IBNR'], ...YEARS.map((year) => [year, 3000, 3500, 500]), [], ...PLAIN],
  ],
  [
    'its increments and its projection',
    [
      ...rowsOf(PLAIN[0], YEARS, MOVES),
      [],
      ...PLAIN,
      [],
      ...rowsOf(
        PLAIN[0],
        YEARS,
        PAID.map((row) => padded(row, 5, 4100)),
      ),
    ],
  ],
  ['a corner that ends in “in year”', rowsOf(['Origin year', ...AGES])],
  ['a title that says not accumulated', [['Pagos no acumulados'], ...rowsOf(PLAIN[0], YEARS, MOVES)]],
  ['a footnote on an origin', rowsOf(PLAIN[0], [2019, 2020, '2021 (a)', 2022, 2023])],
  [
    'link ratios with no gap',
    PLAIN.map((row, r) => [...row, ...(r ? (RATIOS[r - 1] ?? []) : ['12-24', '24-36', '36-48', '48-60'])]),
  ],
  [
    'percentages above it',
    [
      ['% of ultimate'],
      ...rowsOf(
        PLAIN[0],
        YEARS,
        PAID.map((row) => row.map((paid) => paid / 41)),
      ),
      [],
      ...PLAIN,
    ],
  ],
  ['ages counted from t', rowsOf(['Accident year', 't', 't+1', 't+2', 't+3', 't+4'])],
  ['ages counted from the accident year', rowsOf(['Year', 'AY', 'AY + 1', 'AY + 2', 'AY + 3', 'AY + 4'])],
  ['origins counted back', rowsOf(['', 0, 1, 2, 3, '4+'], ['Y-4', 'Y-3', 'Y-2', 'Y-1', 'Y'])],
  ['earlier years in one row', [PLAIN[0], ['<2019', 9000, 9300, 9400, 9450, 9460], ...PLAIN.slice(1)]],
  ['numbered axes, transposed', turned(rowsOf(['', ...COUNT], COUNT))],
  [
    'numbered calendar periods',
    rowsOf(
      ['', ...COUNT],
      COUNT,
      PAID.map((row, i) => [...Array(i).fill(''), ...row]),
    ),
  ],
  [
    'numbered calendar periods, transposed',
    turned(
      rowsOf(
        ['', ...COUNT],
        COUNT,
        PAID.map((row, i) => [...Array(i).fill(''), ...row]),
      ),
    ),
  ],
  [
    'a title that says non-cumulative',
    [['Gross claims paid (non-cumulative)'], ['EUR'], [], ...rowsOf(PLAIN[0], YEARS, MOVES)],
  ],
  [
    'year ends as day numbers',
    rowsOf(
      ['', ...YEARS.map((year) => serial(year, 12, 31))],
      YEARS.map((year) => serial(year, 12, 31)),
      PAID.map((row, i) => [...Array(i).fill(''), ...row]),
    ),
  ],
  [
    'a pivot table',
    [
      ['Sum of Paid', 'Column Labels'],
      ['Row Labels', ...COUNT, '(blank)', 'Grand Total'],
      ...PLAIN.slice(1).map((row) => [...row, '', 9999]),
      ['(blank)'],
      ['Grand Total', 1, 2, 3, 4, 5, '', 15],
    ],
  ],
  [
    'Schedule P',
    [
      ['', ...COUNT, 11, 12],
      ['Years in which losses were incurred', ...YEARS, 'One year', 'Two year'],
      ['1. Prior.....', '000', 300, 340, 380, 420, 40, 80],
      ...PAID.map((row, i) => [`${i + 2}. ${YEARS[i]}.....`, ...Array(i).fill('....XXX....'), ...row, 7, 'XXX']),
      ['', '', '', '', '', '12. Totals', 75, 80],
    ].map((row) => row.map((cell) => (cell === '12. Totals' ? '' : cell))),
  ],
  [
    'S.19.01',
    [
      ['Gross Claims Paid (non-cumulative)'],
      ['', '', 'Development year'],
      ['Year', '', 0, 1, 2, 3, 4, '5 & +', '', 'In current year'],
      ['', '', ...COUNT.map((k) => `C00${k}0`), 'C0060', '', 'C0170'],
      ['Prior', 'R0100', '', '', '', '', '', 55, 'R0100', 55],
      ...MOVES.map((row, i) => [YEARS[i], `R02${i}0`, ...padded(row, 6), `R02${i}0`, row.at(-1)]),
    ],
  ],
  ['a long table without headings', long([], (i, k, paid) => [YEARS[i], k + 1, paid]).slice(1)],
  ['a long table with unknown headings', long(['Rok', 'Vyvoj', 'Castka'], (i, k, paid) => [YEARS[i], k, paid])],
  [
    'a long table by numbered calendar period',
    long(['i', 'Period', 'Cumulative'], (i, k, paid) => [i + 1, i + k + 1, paid]),
  ],
  [
    'a long table with row numbers and side notes',
    long(['Unnamed: 0', 'AY', 'Dev', 'Paid'], (i, k, paid) => [
      5 * i + k,
      YEARS[i],
      k,
      paid,
      ...(i + k ? [] : ['', 'Checked', 7]),
    ]),
  ],
  [
    'a long table with two labels written once',
    long(['Line', 'AY', 'Dev', 'Paid'], (i, k, paid) => [i + k ? '' : 'Motor', k ? '' : YEARS[i], k, paid]),
  ],
  [
    'running totals by claim',
    long(['Claim', 'AY', 'CY', 'Paid to date'], (i, k, paid) => [`C${i}`, YEARS[i], YEARS[i] + k, paid]),
  ],
  [
    'payments on day numbers, and a nil claim',
    [
      ...long(
        ['Claim no', 'DOL', 'Paid date', 'Amount'],
        (i, k, paid) => [`C${i}`, serial(YEARS[i], 3, 14), serial(YEARS[i] + k, 12, 15) + 0.5, paid],
        MOVES,
      ),
      ['N', serial(2022, 5, 5), 'NA', '0.00'],
    ],
  ],
  [
    'payments of whole francs',
    long(
      ['Claim', 'Loss date', 'Payment date', 'Amount'],
      (i, k, paid) => [`C${i}`, `${YEARS[i]}-03-14`, `${YEARS[i] + k}-12-15`, `${paid}.-`],
      MOVES,
    ),
  ],
])('%s', async (_, rows) => {
  expect(totalsOf(await one(csv(rows)))).toEqual(PAID);
  expect(
    totalsOf(
      await one(
        workbook({
          Notes: [
            ['Region', 2022, 2023],
            ['North', 5, 6],
            ['North', 7, 8],
          ],
          Data: rows,
        }),
      ),
    ),
  ).toEqual(PAID);
  expect(
    (
      await all(
        csv(rows),
        { columns: rows[0].includes('Amount') || rows[0][0] === 'Claim' ? { value: rows[0].at(-1) } : undefined },
        'any',
      )
    ).triangles,
  ).toHaveLength(1);
});

const QUARTERS = [
  [2022, 4],
  [2023, 1],
  [2023, 2],
  [2023, 3],
  [2023, 4],
];

test.each([
  [
    'financial quarters',
    rowsOf(
      ['', ...COUNT],
      QUARTERS.map(([year, q]) => `Q${q} FY${year % 100}`),
    ),
  ],
  [
    'quarters of split years',
    rowsOf(
      ['', ...COUNT],
      QUARTERS.map(([year, q]) => `${year - 1}/${year % 100} Q${q}`),
    ),
  ],
  [
    'Roman quarters',
    rowsOf(
      ['', ...COUNT],
      QUARTERS.map(([year, q]) => `${['I', 'II', 'III', 'IV'][q - 1]}/${year}`),
    ),
  ],
  [
    'quarters in six digits',
    rowsOf(
      ['', ...COUNT],
      QUARTERS.map(([year, q]) => `${year}0${q}`),
    ),
  ],
  ['numbered quarters', rowsOf(['Accident quarter', ...COUNT], COUNT)],
  [
    'a year that is written once, and its quarter',
    rowsOf(
      ['Year', 'Qtr', ...COUNT],
      QUARTERS.map(([year, q], i) => [i < 2 ? year : '', q]),
    ),
  ],
  [
    'a year above its quarter',
    turned(
      rowsOf(
        ['Year', 'Quarter', ...COUNT],
        QUARTERS.map(([year, q]) => [year, `Q${q}`]),
      ),
    ),
  ],
  [
    'both axes in two columns',
    long(['AccYear', 'AccQtr', 'ValYear', 'ValQtr', 'Paid'], (i, k, paid) => [
      ...QUARTERS[i],
      ...QUARTERS[i + k],
      paid,
    ]),
  ],
  [
    'a year, a quarter and an age',
    long(['Year', 'Quarter', 'Dev', 'Paid'], (i, k, paid) => [...QUARTERS[i], k + 1, paid]),
  ],
])('%s', async (_, rows) =>
  expect(await one(csv(rows))).toMatchObject({ values: PAID, originGrain: 'quarter', developmentGrain: 'quarter' }),
);

const html = (cell) =>
  `<table>${PLAIN.map((row) => `<tr>${row.map((own) => `<td>${cell(own)}</td>`).join('')}</tr>`).join('')}</table>`;
const xml = `<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet ss:Name="Paid"><Table>${PLAIN.map((row) => `<Row>${row.map((own) => `<Cell><Data ss:Type="${typeof own === 'number' ? 'Number' : 'String'}">${own}</Data></Cell>`).join('')}</Row>`).join('')}</Table></Worksheet></Workbook>`;

test.each([
  [
    'HTML with decimal commas',
    html((own) =>
      own > 100 && !YEARS.includes(own) ? own.toLocaleString('de', { minimumFractionDigits: 2 }) : own || '&nbsp;',
    ),
  ],
  ['HTML in UTF-16', Buffer.from(`\ufeff<html><body>${html(String)}</body></html>`, 'utf16le')],
  ['XML', xml],
  ['columns lined up with spaces', PLAIN.map((row) => row.map((own) => String(own).padStart(14)).join('')).join('\n')],
  ['lined-up headings of two words', csv(rowsOf(['Accident Year', ...AGES.map((age) => `${age} mths`)]), '   ')],
  ['single spaces', csv(PLAIN, ' ')],
  [
    'R’s print',
    `      dev\n${csv(
      rowsOf(
        ['origin', ...COUNT],
        YEARS,
        PAID.map((row) => padded(row, 5, 'NA')),
      ),
      ' ',
    )}`,
  ],
  [
    'spaces and thousands',
    csv(
      PLAIN.map((row, r) =>
        row.map((own, c) => (r && c ? own.toLocaleString('en', { minimumFractionDigits: 2 }) : own)),
      ),
      '   ',
    ),
  ],
  ['a zipped file', zipSync({ 'paid.csv': Buffer.from(csv(PLAIN)) })],
])('%s', async (_, content) => expect((await one(content)).values).toEqual(PAID));

const asked = (content, options = {}, as = 'any') =>
  previewFile(scratch('table', content), { as }, options, () => undefined);

test.each([
  ['increments that nothing declares', rowsOf(PLAIN[0], YEARS, MOVES), 'incremental', true],
  ['running totals headed as increments', rowsOf(['Incremental', ...AGES]), 'incremental', false],
  [
    'totals by claim that nothing declares',
    long(['Claim', 'AY', 'CY', 'Paid'], (i, k, paid) => [`C${i}`, YEARS[i], YEARS[i] + k, paid]),
    'incremental',
    false,
  ],
  [
    'calendar periods headed as lags',
    long(['Origin', 'Lag', 'Paid'], (i, k, paid) => [i + 1, i + k + 1, paid]),
    'developmentIn',
    'calendar',
  ],
  ['a first age with an odd heading', rowsOf(['AY', 'First', 1, 2, 3, 4]), 'range', 'B2:F6,A2:A6,B1:F1'],
  ['a last age with an odd heading', rowsOf(['AY', 1, 2, 3, 4, 'Later']), 'range', 'B2:F6,A2:A6,B1:F1'],
  ['a first origin with an odd label', rowsOf(PLAIN[0], ['Legacy', ...YEARS.slice(1)]), 'range', 'B2:F6,A2:A6,B1:F1'],
])('%s: a question, whose right answer shows the right triangle', async (_, rows, option, value) => {
  const { question } = await asked(csv(rows));
  expect(question.option).toBe(option);
  const { preview } = question.choices.find((choice) => choice.value === value);
  expect(preview.rows.map((row) => row.slice(1).filter(Boolean))).toEqual(PAID);
  await expect(one(csv(rows))).rejects.toThrow(`"${option}"`);
  expect(totalsOf(await one(csv(rows), { [option]: value }))).toEqual(PAID);
});

test('of several measures, only those that are movements are taken so', async () => {
  const text = csv(long(['AY', 'Dev', 'Paid', 'Incurred'], (i, k, paid) => [YEARS[i], k, MOVES[i][k], paid]));
  const [{ option, value }] = (await asked(text)).question.choices;
  expect([option, value]).toEqual(['movements', ['Paid']]);
  expect((await all(text, { movements: value })).triangles.map(({ triangle }) => totalsOf(triangle))).toEqual([
    PAID,
    PAID,
  ]);
});

test('a list of claims is not taken for their payments', async () => {
  const listing = (dates) =>
    csv([
      ['Claim', 'Loss date', ...dates, 'Total paid'],
      ...YEARS.map((year, i) => [`C${i}`, `${year}-03-14`, ...dates.map(() => `${year}-05-17`), 100]),
    ]);
  await expect(one(listing(['Notified']))).rejects.toThrow(/no payment history.*report date/);
  await expect(one(listing(['Settlement date']))).rejects.toThrow(/no payment history.*closing date/);
  await expect(one(listing([]))).rejects.toThrow(/no payment history/);
  expect((await one(listing(['Notified']), { columns: { development: 'Notified' } })).values[0]).toEqual([
    100, 0, 0, 0, 0,
  ]);
});

test('a fault in one block or sheet does not hide the other', async () => {
  const spoilt = rowsOf(
    PLAIN[0],
    YEARS,
    PAID.map((row) => row.map((amount) => (amount === 2735 ? '#REF!' : 2 * amount))),
  );
  const blocks = csv([['Incurred'], ...spoilt, [], ['Paid'], ...PLAIN]);
  await expect(all(blocks)).rejects.toThrow(/"Incurred" cannot be read: row 4, column C.*"block".* 2 \(Paid\)/);
  expect((await one(blocks, { block: 2 })).values).toEqual(PAID);
  const book = workbook({ Incurred: spoilt, Paid: PLAIN, Ceded: PLAIN });
  await expect(all(book, { sheet: '*' })).rejects.toThrow(/"Incurred" cannot be read/);
  const { triangles } = await all(book, { sheet: '*', dropRest: true });
  expect(triangles.map(({ name, triangle }) => [name, triangle.notes[0]])).toEqual(
    ['Paid', 'Ceded'].map((name) => [name, expect.stringMatching(/"Incurred".*left out/)]),
  );
});

test('a full square suggests the date of its diagonal', async () => {
  const text = csv(
    rowsOf(
      PLAIN[0],
      YEARS,
      PAID.map((row) => padded(row, 5, 4000)),
    ),
  );
  expect((await asked(text)).suggestion).toMatchObject({ option: 'valuationDate', value: '2023-12-31' });
  expect((await one(text)).notes.join()).toMatch(/--valuation-date\) to 2023-12-31/);
  expect((await one(text, { valuationDate: '2023-12-31' })).values).toEqual(PAID);
});

test.each([
  ['Maturity,Spot rate\n1,0.02\n2,0.021\n3,0.022', /holds a yield curve/],
  [csv(rowsOf(PLAIN[0], YEARS, RATIOS)), /holds factors or percentages at B2:F5/],
  [
    'Name,Probability,Loss given default\nRe,0.005,300\nOther Re,0.01,200',
    /2 rows of figures under "Name", "Probability"/,
  ],
])('a refusal says what was seen in %j', (text, message) => expect(all(text)).rejects.toThrow(message));

const MESSY = csv([
  ['Book', 'x', 7, 8],
  ...rowsOf(['?', 'a', 'b', 'c', 'd', 'e']).map((row) => ['', ...row, 99]),
  ['', 'f', 1, 2, 3, 4, 5],
]);

test.each([
  [MESSY, 'C3:G7'],
  [MESSY, '$C$3:$G$7,B3:B7,C2:G2'],
  [csv([[1, 2], ...PLAIN, [9, 9, 9, 9]]), 'A2:F7'],
  [csv(turned(PLAIN)), 'B2:F6,B1:F1,A2:A6'],
  [csv(long(['p', 'q', 'r', 's'], (i, k, paid) => [k, 7, paid, YEARS[i]])), 'C2:C,D2:D,A2:A'],
  [csv(long([], (i, k, paid) => [paid, k, YEARS[i]]).slice(1)), 'A1:A15,C1:C15,B1:B15'],
])('a range reads %j at %s', async (text, range) => {
  expect(await one(text, { range })).toMatchObject({ values: PAID, valuationDate: '2023-12-31' });
});

test('last period’s range does not cut this period’s file in silence', async () => {
  const { question } = await asked(csv(PLAIN), { range: 'B2:E5,A2:A5,B1:E1' });
  expect(question.choices.map(({ value }) => value)).toEqual(['B2:F6,A2:A6,B1:F1', true]);
  const table = csv(long(['AY', 'Dev', 'Paid'], (i, k, paid) => [YEARS[i], k, paid]));
  expect((await asked(table, { range: 'C2:C11,A2:A11,B2:B11' })).question.choices[0].value).toBe('C2:C,A2:A,B2:B');
});
