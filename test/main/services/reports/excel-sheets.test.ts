import { expect, test } from 'vitest';
import { report, stored, workbook } from './support.ts';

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
