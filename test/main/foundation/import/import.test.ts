import { readFileSync } from 'node:fs';
import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '#engine/foundation/documents/input-error.ts';
import { importFile } from '#main/foundation/import/import.ts';
import { Question } from '#main/foundation/import/sheets/options.ts';
import { scratch, triangles } from '#test/support.ts';

const convention = fc.record({
  layout: fc.constantFrom('ages', 'calendar', 'transposed', 'calendar transposed', 'long', 'long calendar'),
  format: fc.constantFrom('utf8', 'utf8 mark', 'utf16le', 'utf16be', 'latin1', 'xlsx', 'biff8'),
  separator: fc.constantFrom(',', ';', '\t', '|'),
  newline: fc.constantFrom('\n', '\r\n', '\r'),
  marks: fc.constantFrom(['.', ''], ['.', ','], ['.', "'"], [',', ''], [',', '.'], [',', '\u00a0']),
  decimals: fc.constantFrom(0, 2, 3),
  currency: fc.constantFrom('', '$', '£'),
  origin: fc.constantFrom(
    (y) => `${y}`,
    (y) => `AY ${y}`,
    (y) => `31/12/${y}`,
    (y) => `12/31/${y}`,
    (y) => `${y}-12-31`,
    (y) => `Dec-${y - 2000}`,
  ),
  age: fc.constantFrom(
    (k) => `${k}`,
    (k) => `${k + 1}`,
    (k) => `${12 * k + 12}`,
    (k) => `${12 * k + 12} months`,
    (k) => `Dev ${k + 1}`,
  ),
  future: fc.constantFrom('', '-', 'NA', '#N/A', '0'),
  newestFirst: fc.boolean(),
  title: fc.boolean(),
  totals: fc.boolean(),
  margin: fc.boolean(),
  workings: fc.subarray(['factor rows', 'result columns', 'link ratios', 'results', 'other sheets', 'zeros']),
});

function written(values, style) {
  const {
    layout,
    origin,
    age,
    separator,
    marks: [point, thousands],
  } = style;
  const isSheet = style.format === 'xlsx' || style.format === 'biff8';
  const amount = (value) => {
    const [whole, fraction] = value.toFixed(style.decimals).split('.');
    return isSheet
      ? value
      : style.currency + whole.replace(/\B(?=(\d{3})+$)/g, thousands) + (fraction ? point + fraction : '');
  };
  const indices = values.map((_, i) => i);
  const order = style.newestFirst ? indices.toReversed() : indices;
  const byDate = layout.includes('calendar');
  let rows;
  if (layout.startsWith('long')) {
    rows = [
      ['Accident year', byDate ? 'Valuation' : 'Development', 'Paid'],
      ...order.flatMap((i) =>
        values[i].map((value, k) => [origin(2011 + i), byDate ? origin(2011 + i + k) : age(k), amount(value)]),
      ),
    ];
  } else {
    const cell = (value) => (value === undefined ? style.future : amount(value));
    rows = [
      ['Origin', ...indices.map((k) => (byDate ? origin(2011 + k) : age(k)))],
      ...order.map((i) => [origin(2011 + i), ...indices.map((k) => cell(values[i][byDate ? k - i : k]))]),
    ];
    if (layout.includes('transposed')) rows = rows[0].map((_, c) => rows.map((row) => row[c]));
  }
  if (style.totals)
    rows.push(rows[0].map((_, c) => (c === 0 ? 'Total' : layout.startsWith('long') && c === 1 ? '' : amount(7))));
  const has = (working) => style.workings.includes(working);
  const ratio = (value) => (isSheet ? value : value.toFixed(4).replace('.', point));
  const factors = indices.slice(1).map((k) => ratio(1 + 1.1 / k ** 2));
  if (layout === 'ages' || layout === 'calendar') {
    if (has('result columns'))
      rows = rows.map((row, r) => [...row, ...(r ? [amount(9e6 + r), amount(r * 1234)] : ['Ultimate', 'IBNR'])]);
    if (has('factor rows')) rows.push(['Average of last 3', ...factors], ['Selected', ...factors], ['', ...factors]);
    if (has('zeros')) rows.push([], ['Check', ...indices.map(() => '0')]);
  }
  if (!layout.startsWith('long')) {
    if (has('link ratios'))
      rows.push(
        [],
        ['Link ratios'],
        ['Origin', ...indices.slice(0, -1).map(age)],
        ...indices.slice(1).map((i) => [origin(2010 + i), ...factors.slice(0, values.length - i)]),
      );
    if (has('results'))
      rows.push(
        [],
        ['Accident year', 'Latest', 'Ultimate', 'Reserve'],
        ...indices.map((i) => [origin(2011 + i), amount(values[i].at(-1)), amount(9e6), amount(i)]),
      );
  }
  if (style.title) rows = [['Schäden, brutto'], [], ...rows, [], ['Source: ledger']];
  if (style.margin) rows = rows.map((row) => ['', ...row]);
  if (isSheet) {
    const others = {
      Premium: [['Accident year', 'Premium', 'Loss ratio'], ...indices.map((i) => [2011 + i, 5e6 + i, 0.7])],
      Regions: [
        ['Region', 2022, 2023],
        ['North', 0, 0],
        ['Other', 5, 6],
        ['Other', 7, 8],
      ],
      Curve: [['Maturity', 'Rate'], ...indices.map((k) => [k + 1, 0.02 + k / 1000])],
    };
    const book = XLSX.utils.book_new();
    for (const [name, own] of Object.entries({ ...(has('other sheets') && others), Paid: rows }))
      XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(own), name);
    return XLSX.write(book, { type: 'buffer', bookType: style.format });
  }
  const text = rows
    .map((row) => row.map((own) => (own.includes(separator) ? `"${own}"` : own)).join(separator) + style.newline)
    .join('');
  if (style.format.startsWith('utf16'))
    return style.format === 'utf16le'
      ? Buffer.from(`\ufeff${text}`, 'utf16le')
      : Buffer.from(`\ufeff${text}`, 'utf16le').swap16();
  return Buffer.from(
    style.format === 'utf8 mark' ? `\ufeff${text}` : text,
    style.format === 'latin1' ? 'latin1' : 'utf8',
  );
}

test('a random triangle in a random convention, among random workings, reads back equal, or its decimal mark is asked for', () =>
  fc.assert(
    fc.asyncProperty(triangles(2, 13), convention, async (whole, style) => {
      // Excel separates by commas only where the decimal mark is a point.
      fc.pre(style.separator !== ',' || style.marks[0] === '.');
      const values = whole.map((row) =>
        row.map((value) => Number((value / 10 ** style.decimals).toFixed(style.decimals))),
      );
      const path = scratch('triangle', written(values, style));
      const {
        triangles: [{ triangle }],
      } = await importFile(path, { as: 'triangle' }, {}).catch((error) => {
        if (!(error instanceof Question) || error.option !== 'decimal') throw error;
        return importFile(path, { as: 'triangle' }, { decimal: style.marks[0] });
      });
      expect(triangle).toMatchObject({
        values,
        firstPeriod: '2011-01',
        valuationDate: `${2010 + values.length}-12-31`,
        developmentGrain: 'year',
      });
    }),
    { numRuns: Number(process.env.RUNS ?? 400) },
  ));

const read = (bytes) =>
  importFile(scratch('damaged', bytes), { as: 'triangles' }, {}).then(
    () => undefined,
    (error) => error,
  );

test('random bytes are refused cleanly, under any signature', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom([], [0x50, 0x4b, 3, 4], [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1], [0xff, 0xfe]),
      fc.uint8Array({ maxLength: 2000, size: 'max' }),
      async (mark, bytes) => {
        expect(await read(Uint8Array.from([...mark, ...bytes]))).toBeInstanceOf(InputError);
      },
    ),
  ));

const legacy = XLSX.write(XLSX.read(readFileSync('test/fixtures/files/workbook.xlsx')), {
  type: 'buffer',
  bookType: 'biff8',
});

const samples = [
  legacy,
  ...['workbook.xlsx', 'german.csv', 'long.csv', 'unicode-text.txt', 'calendar-columns.csv', 'loss-run.csv'].map(
    (name) => readFileSync(`test/fixtures/files/${name}`).subarray(0, 9000),
  ),
];

test('a damaged file is still read or cleanly refused, and never crashes the reader', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...samples),
      fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 8 }),
      fc.option(fc.nat()),
      async (sample, hits, cut) => {
        const bytes = Uint8Array.from(sample);
        for (const [place, byte] of hits) bytes[place % bytes.length] = byte;
        const error = await read(cut === null ? bytes : bytes.subarray(0, cut % bytes.length));
        expect(error === undefined || error instanceof InputError, error?.stack).toBe(true);
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 300) },
  ));
