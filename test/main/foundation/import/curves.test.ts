import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { all, workbook } from './support.ts';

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

test('a curve in per cent is asked about, and a gap in its years refused', async () => {
  await expect(all('Year,Rate\n1,2.1\n2,2.25', {}, 'curve')).rejects.toThrow(/"percent"/);
  expect((await all('Year,Rate\n1,2.1\n2,2.25', { percent: true }, 'curve')).value.spotRates).toEqual([0.021, 0.0225]);
  await expect(all('Year,Rate\n1,2%\n2,2%\n5,3%', {}, 'curve')).rejects.toThrow(/should be maturity 3/);
});
