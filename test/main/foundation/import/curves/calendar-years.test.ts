import { expect, test } from 'vitest';
import { all } from '../support.ts';

test.each([
  'Courbe au 31/12/2024;\nAnnée;Taux\n2025;2,22 %\n2026;2,24 %\n2027;2,30 %\n2028;2,35 %',
  'Year,Spot\n2025,1\n2026,2\n2027,2.5\n2028,3',
  'Year,2025,2026,2027,2028\nEUR,0.02,0.021,0.022,0.023',
  'Date,Rate\n2025-12-31,0.02\n2026-12-31,0.021\n2027-12-31,0.022',
])('a curve by calendar year is told to give maturities: %j', async (text) => {
  for (const as of ['any', 'curve']) await expect(all(text, {}, as)).rejects.toThrow(/from 2025.*needs maturities/);
});

test('premiums by year are not taken for a curve', () =>
  expect(all('Year,Premium\n2025,100\n2026,120\n2027,130', {}, 'curve')).rejects.toThrow(/no yield curve was found/));
