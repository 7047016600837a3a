import { truncateSync } from 'node:fs';
import * as XLSX from '@e965/xlsx';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { importFile } from '#main/foundation/import/import.ts';
import { loadFiles } from '#main/services/workspace/documents.ts';
import { scratch } from '#test/support.ts';

const all = (content, options = {}, as = 'triangles') => importFile(scratch('table', content), { as }, options);
const one = async (content, options) => (await all(content, options, 'triangle')).triangles[0].triangle;
const VALUES = [[100, 150, 160], [110, 170], [120]];

function workbook(sheets, date1904 = false) {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  return XLSX.write({ ...book, Workbook: { WBProps: { date1904 } } }, { type: 'buffer' });
}

describe('wide tables', () => {
  test.each([
    ['no labels', '100\t150\t160\n110\t170\t\n120\t\t\n'],
    ['origins but no header', '2021\t100\t150\t160\n2022\t110\t170\n2023\t120\n'],
    ['ages but no origins', '12,24,36\n100,150,160\n110,170,\n120,,'],
    ['no corner, as R writes it', '"1","2","3"\n"2021",100,150,160\n"2022",110,170,NA\n"2023",120,NA,NA'],
    ['numbered origins, newest first', ',1,2,3\n3,120\n2,110,170\n1,100,150,160'],
    ['ages out of order', 'AY,1,3,2\n2021,100,160,150\n2022,110,,170\n2023,120,,'],
    ['a sep= line, blank rows and columns', 'sep=;\nAY;;12;;24;36\n\n2021;;100;;150;160\n\n2022;;110;;170\n2023;;120'],
    [
      'a total column and a total row',
      'AY,12,24,36,Total\n2021,100,150,160,410\n2022,110,170,,280\n2023,120,,,120\nTotal,330,320,160,810',
    ],
    ['a title of several cells', 'Motor,Paid,EUR\nAY,12,24,36\n2021,100,150,160\n2022,110,170\n2023,120'],
    [
      'link ratios underneath',
      'AY,12,24,36\n2021,100,150,160\n2022,110,170\n2023,120\n\nAY,12-24,24-36\n2021,1.5,1.07\n2022,1.55',
    ],
    ['origins at the right', '2023,2022,2021,Origin\n160,150,100,2021\n170,110,,2022\n120,,,2023'],
    ['full-width digits and years with separators', 'AY;１;２;３\n2.021;１００;150;160\n2.022;110;170\n2.023;120'],
    [
      'a row of units',
      'Origin,Dev,Paid\n,years,EUR\n2021,1,100\n2021,2,150\n2021,3,160\n2022,1,110\n2022,2,170\n2023,1,120',
    ],
    ['split years', 'UY,1,2,3\n2010/11,100,150,160\n2011/12,110,170\n2012/13,120'],
    ['text origins', 'Year,Dev 0,Dev 1,Dev 2\nOld,100,150,160\nMiddle,110,170\nNew,120'],
    ['a heading above the ages', ',Development year\nAccident year,1,2,3\n2021,100,150,160\n2022,110,170\n2023,120'],
  ])('%s', async (_, text) => expect((await one(text)).values).toEqual(VALUES));

  test.each([
    'AY,Premium,12,24,36\n2021,2000,100,150,160\n2022,2010,110,170\n2023,2020,120',
    'AY,12,24,36,,Earned premium\n2021,100,150,160,,2000\n2022,110,170,,,2010\n2023,120,,,,2020',
  ])('a premium column is kept', async (text) => {
    expect(await one(text)).toMatchObject({ values: VALUES, premium: [2000, 2010, 2020], firstPeriod: '2021-01' });
  });

  test.each([
    [
      'AY,1,2,3,4,5\n2022,1,2,3,4,5\n2023,1',
      { originGrain: 'year', developmentGrain: 'quarter', valuationDate: '2023-03-31' },
    ],
    ['AQ,3,6\n2023Q1,1,2\n2023Q2,1', { originGrain: 'quarter', valuationDate: '2023-06-30' }],
    ['Month,0,1\nJan-23,1,2\nFeb-23,1', { originGrain: 'month', valuationDate: '2023-02-28' }],
    ['AY,6,18\n2022,1,2\n2023,1', { developmentGrain: 'year', firstAge: 6, valuationDate: '2023-06-30' }],
    ['Year end,12,24\n30/06/2022,1,2\n30/06/2023,1', { firstPeriod: '2021-07', valuationDate: '2023-06-30' }],
    ['Start,3,6\n01/04/2023,1,2\n01/07/2023,1', { firstPeriod: '2023-04', valuationDate: '2023-09-30' }],
    [
      'AY,31/12/2021,31/12/2022,30/06/2023\n2021,1,2,3\n2022,,4,5\n2023,,,6',
      { values: [[1, 2, 3], [4, 5], [6]], developmentGrain: 'year', valuationDate: '2023-06-30' },
    ],
    [
      'AY,12,24,36\n2021,100,150,160\n2022,0,0,0\n2023,0,0,0',
      { values: [[100, 150, 160], [0, 0], [0]], valuationDate: '2023-12-31' },
    ],
    ['AY,12,24,36\n2021,,150,160\n2023,120', { values: [[null, 150, 160], [], [120]] }],
  ])('the calendar of %j', async (text, expected) => expect(await one(text)).toMatchObject(expected));

  const stacked = 'Paid\nAY,12,24\n2022,1,2\n2023,3\n\nIncurred\nAY,12,24\n2022,4,5\n2023,6';
  test.each([
    stacked,
    'Paid,,,,Incurred\nAY,12,24,,AY,12,24\n2022,1,2,,2022,4,5\n2023,3,,,2023,6',
    'Measure,AY,12,24\nPaid,2022,1,2\nPaid,2023,3\nIncurred,2022,4,5\nIncurred,2023,6',
  ])('several triangles on one sheet: %j', async (text) => {
    expect((await all(text)).triangles.map(({ name, triangle }) => [name, triangle.values])).toEqual([
      ['Paid', [[1, 2], [3]]],
      ['Incurred', [[4, 5], [6]]],
    ]);
    await expect(one(text)).rejects.toThrow(/Paid and Incurred.*"block"/);
    expect((await one(text, { block: 'incurred' })).values).toEqual([[4, 5], [6]]);
  });

  test.each([
    ['AY,12,24\n2022,100,1O5\n2023,120', /row 2, column C: "1O5" is not a number/],
    ['AY;12;24\n2022;100,5;150.5\n2023;120', /row 2, column C.*decimal comma/],
    ['AY,12,24,36\n2021,1,2,3\n2O22,1,2\n2023,1', /row 3, column A: "2O22"/],
    ['AY,12,24\n2022,1,2\n2022,1', /"2022" appears twice/],
    ['AY,12,24\n2022,"1,2\n2023,1', /row 2: a quotation mark/],
    ['AY,#REF!,2,3\n2021,1,2,3\n2022,1,2\n2023,1', /row 1, column B: "#REF!"/],
    ['AY,1,2,x,4\n2020,1,2,3,4\n2021,1,2,3\n2022,1,2', /row 1, column D: "x"/],
    ['Origin,2021,2022', /no triangle was found/],
    ['Dear all,\nplease find attached', /no triangle was found/],
  ])('%j is refused at its place', (text, message) => expect(one(text)).rejects.toThrow(message));

  test('a blank increment is asked about, and rows that are left out are said', async () => {
    const text = 'AY,12,24,36\nPrior,9,9,9\n2021,100,-,10\n2022,110,60\n2023,120';
    await expect(one(text, { incremental: true })).rejects.toThrow(/"blanks"/);
    expect(await one(text, { incremental: true, blanks: 'zero' })).toMatchObject({
      values: [[100, 0, 10], [110, 60], [120]],
      notes: [expect.stringMatching(/Prior/)],
    });
  });
});

describe('long tables', () => {
  const rows = ['Motor', 'Home'].flatMap((line, k) =>
    VALUES.flatMap((row, i) =>
      row.map((paid, age) => `${line},${2021 + i},${age + 1},${2021 + i + age},${paid + k},${2 * paid},${500 + i}`),
    ),
  );
  const text = ['LOB,AY,Lag,Calendar year,Paid,Incurred,Premium', ...rows].join('\n');

  test('segments and measures come in as a set in folders', async () => {
    const { triangles, reconciliation } = await all(text);
    expect(triangles.map(({ folder, name }) => `${folder}/${name}`)).toEqual([
      'Paid/Motor',
      'Paid/Home',
      'Incurred/Motor',
      'Incurred/Home',
    ]);
    expect(triangles[0].triangle).toMatchObject({ values: VALUES, premium: [500, 501, 502] });
    expect(reconciliation.used).toEqual({ count: 12, amount: 1626 });
  });

  test('one triangle needs its measure and segment named', async () => {
    await expect(one(text)).rejects.toThrow(/Paid and Incurred/);
    await expect(one(text, { columns: { value: 'Paid' } })).rejects.toThrow(/2 segments, by LOB.*--where/);
    await expect(one(text, { columns: { value: 'Paid' }, where: { LOB: 'Life' } })).rejects.toThrow(
      /no row has LOB = Life/,
    );
    expect(
      (await one(text, { columns: { value: 'paid' }, where: { lob: 'Motor' }, valuationDate: '2022-12-31' })).values,
    ).toEqual([[100, 150], [110]]);
  });

  test('duplicates are counted, added or refused', async () => {
    const head = 'Origin,Dev,Paid\n2022,1,5\n2022,2,9\n2023,1,4\n';
    expect(await one(`${head}2022,1,5`)).toMatchObject({
      values: [[5, 9], [4]],
      notes: [expect.stringMatching(/1 duplicate row/)],
    });
    expect((await one(`${head}2022,1,6`, { incremental: true })).values).toEqual([[11, 9], [4]]);
    await expect(one(`${head}2022,1,6`)).rejects.toThrow(/row 5.*duplicate of row 2/);
  });

  test('an unquoted separator is refused, not read as a smaller amount', () =>
    expect(one('Origin,Dev,Paid\n2022,1,5\n2022,2,1,234\n2023,1,4')).rejects.toThrow(/row 3, column D/));
});

describe('loss runs', () => {
  const text = `Claim,Loss date,Payment date,Amount
A,15/03/2020,20/02/2021,70\nA,15/03/2020,01/06/2020,60\nA,15/03/2020,05/05/2022,-20
B,30/12/2022,31/12/2022,10\nB,30/12/2022,01/01/2023,999\nC,14/07/2022,13/07/2021,5\nTotal,,,1124`;
  const options = { valuationDate: '2022-12-31' };

  test('amounts and counts, an empty year kept, and a reconciliation that adds up', async () => {
    const { triangles, reconciliation } = await all(text, options);
    expect(triangles.map(({ triangle }) => triangle.values)).toEqual([
      [[60, 70, -20], [0, 0], [10]],
      [[1, 0, 0], [0, 0], [1]],
    ]);
    expect(reconciliation).toMatchObject({
      used: { count: 4, amount: 120 },
      leftOut: {
        'after the valuation date': { count: 1, amount: 999 },
        'dated before the loss': { count: 1, amount: 5 },
        'totals and notes': { count: 1, amount: 1124 },
      },
    });
  });

  test('a cap holds each claim’s running total, so a recovery above it is not counted', async () => {
    const { triangles, reconciliation } = await all(text, { ...options, cap: 100 });
    expect(triangles[0].triangle.values[0]).toEqual([60, 40, 0]);
    expect(reconciliation.leftOut['above the cap'].amount).toBe(10);
  });

  test('any grain and year end', async () => {
    expect(
      await one(text, { valuationDate: '2021-03-31', yearEndMonth: 3, developmentGrain: 'half-year' }),
    ).toMatchObject({
      firstPeriod: '2019-04',
      values: [
        [0, 0, 60, 70],
        [0, 0],
      ],
    });
  });

  test('a file too large to hold is streamed, and its conventions are found late in it', async () => {
    const rows = Array.from({ length: 250_000 }, (_, k) => `"Claim ü${k >> 1}";01/02/2022;03/04/2022;1.250`);
    const { triangles } = await all(
      ['Claim;Loss date;Payment date;Amount', ...rows, 'Z;01/13/2022;12/31/2022;0,5'].join('\r\n'),
    );
    expect(triangles.map(({ triangle }) => triangle.values)).toEqual([[[312_500_000.5]], [[125_001]]]);
  });
});

describe('workbooks', () => {
  test.each([
    [false, 44_926],
    [true, 43_464],
  ])('dates, stored formulas and numbers as text (1904: %s)', async (date1904, serial) => {
    const date = (days) => ({ t: 'n', v: serial + days, z: 'dd/mm/yyyy' });
    const rows = [
      ['Year end', 12, 24],
      [date(0), '100', { t: 'n', v: 150, f: 'B2*1.5' }],
      [date(365), 120, { t: 'e', v: 42 }],
    ];
    expect(await one(workbook({ Notes: [['Read me']], Paid: rows }, date1904))).toMatchObject({
      values: [[100, 150], [120]],
      valuationDate: '2023-12-31',
    });
  });

  test('two sheets of data are asked about, and an error cell is named', async () => {
    const book = workbook({
      Paid: [
        ['AY', 1, 2],
        [2022, 1, 2],
        [2023, 3],
      ],
      Incurred: [
        ['AY', 1, 2],
        [2022, 4, { t: 'e', v: 7 }],
        [2023, 6],
      ],
    });
    await expect(one(book)).rejects.toThrow(/"sheet".*"Paid", "Incurred"/);
    await expect(one(book, { sheet: 'Incurred' })).rejects.toThrow('sheet "Incurred", row 2, column C: "#DIV/0!"');
  });

  test('EIOPA’s layout is found by its labels, inside its zip file too', async () => {
    const about = ['Coupon_freq', 'LLP', 'Convergence', 'UFR', 'alpha', 'CRA', 'VA'].map((label) => ['', label, 1, 1]);
    const sheet = (shift) => [
      [],
      ['', '', 'Euro', 'Japan'],
      ['', '', 'EUR_30_06_2026', 'JP_30_06_2026'],
      ...about,
      ...[1, 2, 3].map((year) => ['', year, 0.02 + shift, -0.001 * year]),
    ];
    const file = zipSync({
      'EIOPA_RFR_20260630_Term_Structures.xlsx': workbook({
        Main_Menu: [['Menu']],
        RFR_spot_no_VA: sheet(0),
        RFR_spot_with_VA: sheet(0.002),
      }),
    });
    await expect(all(file, { sheet: 'RFR_spot_no_VA' }, 'curve')).rejects.toThrow(/"Euro", "Japan"/);
    expect((await all(file, { sheet: 'RFR_spot_no_VA', curve: 'Japan' }, 'curve')).value.spotRates).toEqual([
      -0.001, -0.002, -0.003,
    ]);
  });
});

describe('other tables', () => {
  const file = (text, more) => ({ file: scratch('table.csv', text), ...more });
  const loaded = async (document) => (await loadFiles(document, '.')).document;

  test('a portfolio and its matrix, which follows the order of the lines', async () => {
    const lines = file(
      'Line;Expected claims;σq;Mean claim;Claim CV;Management ratio (%)\nA;1.200;10%;3.500,5;2\nB;30;0,2;900;1,5;4,5',
    );
    const {
      lines: [a, b],
      dependence,
    } = await loaded({
      kind: 'premium-risk',
      dependence: { correlation: file(',C,B,A\nC,1\nB,0.1,1\nA,0.2,0.3,1') },
      lines,
    });
    expect(a).toMatchObject({
      name: 'A',
      expectedClaims: 1200,
      structureSd: 0.1,
      severity: { distribution: 'lognormal', mean: 3500.5, cv: 2 },
    });
    expect(b.expenses.management.ratio).toBe(0.045);
    expect(dependence.correlation).toEqual([
      [1, 0.3],
      [0.3, 1],
    ]);
  });

  test('counterparties, with an unknown column refused by name', async () => {
    const document = (text) => loaded({ kind: 'counterparty-default', counterparties: file(text) });
    expect((await document('name,probability,Loss given default\nRe,0.5%,300')).counterparties).toEqual([
      { name: 'Re', probability: 0.005, lossGivenDefault: 300 },
    ]);
    await expect(document('name,probability,Rating\nRe,0.01,AA')).rejects.toThrow(
      /counterparties: .*"Rating" is not a known column/,
    );
  });

  test('a curve in per cent is asked about, and a gap in its years refused', async () => {
    await expect(all('Year,Rate\n1,2.1\n2,2.25', {}, 'curve')).rejects.toThrow(/"percent"/);
    expect((await all('Year,Rate\n1,2.1\n2,2.25', { percent: true }, 'curve')).value.spotRates).toEqual([
      0.021, 0.0225,
    ]);
    await expect(all('Year,Rate\n1,2%\n2,2%\n5,3%', {}, 'curve')).rejects.toThrow(/should be maturity 3/);
  });

  test.each([
    ['cashFlows', 'Payment\n#DIV/0!\n50\n20', /row 2, column A: "#DIV\/0!"/],
    ['cashFlows', 'n/a\n50\n20', /row 1, column A: "n\/a"/],
    ['cashFlows', 'Payment\nabout 100\n50\n20', /row 2, column A: "about 100"/],
    ['cashFlows', '100\nsoon\n50\n20', /row 2, column A: "soon"/],
    ['cashFlows', 'Payment\n100\n50\n\n20', /row 4, column A: "" leaves a gap/],
    ['cashFlows', 'Year,Payment\n1,\n2,50\n3,20', /Several columns hold numbers/],
    ['spotRates', 'Rate\n2%\nn/a\n3%\n3%', /row 3, column A: "n\/a"/],
    ['spotRates', 'Rate\n2%\n\n3%\n3%\n3%', /row 3, column A: "" leaves a gap/],
    ['spotRates', 'Year,Rate\n1,#REF!\n2,3%\n3,3%', /row 2, column B: "#REF!"/],
  ])('a spoilt value in %s is refused, and does not shift the rest: %j', async (field, text, message) => {
    const document = { kind: 'technical-provisions', [field]: { file: scratch('list.csv', text) } };
    await expect(loadFiles(document, '.')).rejects.toThrow(message);
  });

  test('a single column with decimal commas is one list, not two', async () => {
    expect((await loaded({ kind: 'claims-fit', claims: file('Amount\n1234,5\n99,25\n7') })).claims).toEqual([
      1234.5, 99.25, 7,
    ]);
  });
});

test('past a limit, the refusal names it', async () => {
  const large = scratch('large.csv', 'a,b\n');
  truncateSync(large, 4097 * 2 ** 20);
  await expect(importFile(large, { as: 'triangle' }, {})).rejects.toThrow('the limit for a text file is 4,096 MB');
  await expect(one(zipSync({ 'sheet.xml': new Uint8Array(401 * 2 ** 20) }, { level: 1 }))).rejects.toThrow(
    'the limit for an unpacked workbook is 400 MB',
  );
  await expect(
    one('Claim,Loss date,Payment date,Amount\nA,1950-01-15,2020-01-15,1', { originGrain: 'month' }),
  ).rejects.toThrow('the limit for a triangle is 600');
});
