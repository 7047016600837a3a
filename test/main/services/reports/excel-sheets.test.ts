import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { MORTGAGE } from '#test/support.ts';
import { reporting, workbook } from './support.ts';

const { report, stored } = await reporting();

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
  expect(new Set(names).size).toBe(10);
  for (const name of names) expect(name).toMatch(/^(?!history$|')[^\\/?*[\]:]{1,31}(?<!')$/);
});

test('characters that XML forbids are written as their codes, and other text is kept', async () => {
  const origins = [
    'a\ufffe',
    'b\uffff',
    'c\ud800',
    'd\x00\x1b',
    '_x0041_',
    '__proto__',
    'constructor',
    '😀',
    'toString',
  ];
  const id = await stored({ name: origins[0], triangle: { values: MORTGAGE, origins } });
  const bytes = await report([id, id], 'xlsx', { commentary: 'x'.repeat(40_000) });
  for (const [name, part] of Object.entries(unzipSync(bytes)))
    expect(strFromU8(part), name).not.toMatch(/[\ufffd-\uffff]|[^\P{Cc}\t\n\r]/u);
  const book = await workbook(bytes);
  for (const sheet of ['1 Reserves', '1 Chain-Ladder formulas'])
    expect(book.getWorksheet(sheet).getColumn(1).values).toEqual(
      expect.arrayContaining(['a[U+FFFE]', 'b[U+FFFF]', 'c[U+D800]', 'd[U+0000][U+001B]', ...origins.slice(4)]),
    );
  expect(book.getWorksheet('Contents').getCell('B4').text).toMatch(/x… \(a cell holds no more/);
});
