import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ExcelJS from 'exceljs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { headOf } from '#db/log.ts';
import { Store } from '#db/store.ts';
import { packOf } from '#main/services/reports/pack.ts';
import { writeReport } from '#main/services/reports/write.ts';
import { storeRun } from '#main/services/workspace/history.ts';
import { evaluated, MORTGAGE, near, scratch } from '#test/support.ts';
import { onPath } from '../../scripts/setup.js';

const NAMES = [
  '<script>alert(1)</script>',
  '=1+1',
  `"Quote" & 'mark'`,
  'Ζημιές Убытки',
  '保险',
  '+SUM(A1)',
  '{a|b}',
  '@x',
  '</text><b>',
];
const store = await Store.open(scratch('reports.ballast'), { user: 'tester', create: true });
const stored = async (document) => storeRun(store, await evaluated({ kind: 'reserve', ...document }), []);
const hostile = await stored({
  name: NAMES[0],
  currency: '<i>',
  comment: NAMES[1],
  triangle: { values: MORTGAGE, origins: NAMES },
});
const report = (ids, format, more = {}) => writeReport(packOf(store, ids, more), format);
const workbook = async (bytes) => new ExcelJS.Workbook().xlsx.load(bytes);

test('HTML keeps names as text, fetches nothing, and states the run', async () => {
  const html = strFromU8(await report([hostile], 'html', { commentary: NAMES[0] }));
  expect(html).not.toMatch(/<script|<i>|<\/text><b>|src=|url\((?!#)|@import/);
  for (const text of [
    '&#60;script&#62;',
    'Ζημιές Убытки',
    '保险',
    '14,546,730',
    headOf(store).hash,
    'Engine version',
    'Run hash',
    'Seed',
    'Warnings',
    '<svg',
  ])
    expect(html).toContain(text);
});

test('Excel keeps names as text and figures as numbers', async () => {
  const sheet = (await workbook(await report([hostile], 'xlsx'))).getWorksheet('Reserves');
  const rows = sheet.getSheetValues().filter(Boolean);
  for (const name of NAMES) expect(rows.some((row) => row[1] === name)).toBe(true);
  near(rows.find((row) => row[1] === 'Total')[5], 14546730.1445);
});

test('long and clashing sheet names survive Excel’s limits', async () => {
  const strategies = [
    'History',
    "'a/b:c*[d]?'",
    'The same long beginning of a name, one',
    'THE SAME LONG BEGINNING OF A NAME, two',
  ].map((name) => ({ name, treaties: [] }));
  const lines = [{ name: 'A', expectedClaims: 5, severity: { distribution: 'gamma', mean: 1, cv: 1 } }];
  const id = await stored({ kind: 'premium-risk', lines, strategies, simulations: 1000 });
  const names = (await workbook(await report([id], 'xlsx'))).worksheets.map(({ name }) => name.toLowerCase());
  expect(new Set(names).size).toBe(9);
  for (const name of names) expect(name).toMatch(/^(?!history$|')[^\\/?*[\]:]{1,31}(?<!')$/);
});

test.skipIf(!onPath('pdftotext'))(
  'a PDF keeps names as text, numbers its pages, and splits a wide triangle without losing a cell',
  async () => {
    const values = Array.from({ length: 30 }, (_, i) =>
      Array.from({ length: 30 - i }, (_, age) => 1_000_000 + 1000 * age + i),
    );
    const path = scratch(
      'pack.pdf',
      await report([hostile, await stored({ triangle: { values } })], 'pdf', { commentary: 'For the board.' }),
    );
    const text = execFileSync('pdftotext', ['-layout', path, '-'], { encoding: 'utf8' });
    for (const expected of [
      ...NAMES.slice(0, 4),
      'Contents',
      'For the board.',
      'Page 2 of',
      ...values.flat().map((value) => value.toLocaleString('en')),
    ])
      expect(text).toContain(expected);
    expect(text).toMatch(/保险|\[U\+4FDD\]/);
    expect(readFileSync(path, 'latin1')).not.toContain('/Subtype /Image');
  },
);

test.skipIf(!onPath('soffice'))('LibreOffice recalculates the live Chain-Ladder to R’s and our figures', async () => {
  const development = {
    lastN: 5,
    exclude: [{ origin: 3, age: 1 }],
    select: [
      { age: 0, average: 'simple' },
      { age: 2, average: 'regression' },
      { age: 3, factor: 1.3 },
    ],
    tail: 1.04,
  };
  const midYear = { values: MORTGAGE, firstPeriod: '2015-01', valuationDate: '2023-06-30' };
  const ids = [hostile, await stored({ triangle: midYear, development })];
  const parts = unzipSync(await report(ids, 'xlsx'));
  // Without their stored results, the formulas have to be calculated.
  for (const name of Object.keys(parts))
    if (name.includes('worksheets/'))
      parts[name] = strToU8(strFromU8(parts[name]).replace(/<\/f><v>[^<]*<\/v>/g, '</f>'));
  const path = scratch('live.xlsx', zipSync(parts));
  const out = join(dirname(path), 'out');
  execFileSync(
    'soffice',
    [
      `-env:UserInstallation=${pathToFileURL(join(out, 'profile'))}`,
      '--headless',
      '--convert-to',
      'xlsx',
      '--outdir',
      out,
      path,
    ],
    { stdio: 'ignore' },
  );
  const book = await workbook(readFileSync(join(out, 'live.xlsx')));
  const totals = [1, 2].map((k) => book.getWorksheet(`${k} Chain-Ladder formulas`).lastRow.getCell(5).value);
  expect(totals[0].formula).toMatch(/SUM/);
  near(
    totals.map(({ result }) => result),
    [14546730.1445, packOf(store, ids, {}).chapters[1].run.result.total.reserve],
  );
});
