import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { all, workbook } from '#test/main/foundation/import/support.ts';
import { near } from '#test/support.ts';

test('EIOPA’s layout is found by its labels, inside its zip file too', async () => {
  const parameters = { Coupon_freq: 1, LLP: 20, Convergence: 40, UFR: 3.3, alpha: 0.07, CRA: 10, VA: 'n/a' };
  const about = Object.entries(parameters).map(([label, value]) => ['', label, value, value]);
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
  await expect(all('Year,Rate\n1,0.3\n2,0.45', {}, 'curve')).rejects.toThrow(/"percent"/);
  await expect(all('Year,Rate (%)\n1,0.02\n2,0.03', {}, 'curve')).rejects.toThrow(/"percent"/);
  expect((await all('Year,Rate\n1,0.3\n2,0.45', { percent: true }, 'curve')).value.spotRates).toEqual([0.003, 0.0045]);
  await expect(all('Year,Rate\n1,2%\n2,2%\n5,3%', {}, 'curve')).rejects.toThrow(/should be maturity 3/);
});

const SPOT = [0.02, 0.025, 0.03];
const factors = SPOT.map((rate, k) => (1 + rate) ** -(k + 1));
const down = (heading, maturities, values) =>
  [heading, ...maturities.map((own, k) => `${own},${values[k]}`)].join('\n');
const months = Array.from({ length: 36 }, (_, k) => k + 1);

test.each([
  ['in per cent', down('Year,Rate', [1, 2, 3], [2, 2.5, 3])],
  ['in basis points', down('Year,Spot (bp)', [1, 2, 3], [200, 250, 300])],
  ['across', 'Maturity,1,2,3\nSpot,0.02,0.025,0.03'],
  ['across, with units and a date', 'Date,3M,6M,1Y,2Y,3Y\n2025-12-31,1.8%,1.9%,2%,2.5%,3%'],
  [
    'by month',
    down(
      'Term (months),Spot',
      months,
      months.map((month) => 0.015 + month / 2400),
    ),
  ],
  ['every twelve months', down('Term,Spot', [12, 24, 36], SPOT)],
  [
    'from year 0, by halves',
    down('t,Zero rate', [0, 0.5, 1, 1.5, 2, 2.5, 3], [0, 0.01, 0.02, 0.021, 0.025, 0.027, 0.03]),
  ],
  [
    'as forwards',
    down(
      'Year,Forward rate',
      [1, 2, 3],
      factors.map((factor, k) => (factors[k - 1] ?? 1) / factor - 1),
    ),
  ],
  [
    'as forwards from 0',
    down(
      'Year,1y fwd',
      [0, 1, 2],
      factors.map((factor, k) => (factors[k - 1] ?? 1) / factor - 1),
    ),
  ],
  [
    'as prices per 100',
    down(
      'Year,ZCB price',
      [1, 2, 3],
      factors.map((factor) => 100 * factor),
    ),
  ],
  ['as discount factors', down('Year,Discount factor', [1, 2, 3], factors)],
  ['compounded continuously', down('Year,Spot (continuous)', [1, 2, 3], SPOT.map(Math.log1p))],
  [
    'as par yields',
    down(
      'Year,Par yield',
      [1, 2, 3],
      factors.map((factor, k) => (1 - factor) / factors.slice(0, k + 1).reduce((a, b) => a + b)),
    ),
  ],
  [
    'beside its forwards',
    down(
      'Year,Forward,Spot,Discount factor',
      [1, 2, 3],
      SPOT.map((rate) => `0.04,${rate},0.9`),
    ),
  ],
  [
    'after a row number',
    down(
      ',Maturity,Rate',
      [0, 1, 2],
      SPOT.map((rate, k) => `${k + 1},${rate}`),
    ),
  ],
])('a curve %s', async (_, text) => {
  near((await all(text, {}, 'curve')).value.spotRates, SPOT);
  near((await all(text, {}, 'any')).value.spotRates, SPOT);
});

test('missing years are filled on request, at a constant forward rate', async () => {
  const { spotRates } = (await all('Year,Rate\n1,2%\n3,3%', { interpolate: true }, 'curve')).value;
  near(spotRates, [0.02, (1.02 * 1.03 ** 3) ** 0.25 - 1, 0.03]);
});

test('a workbook’s own per cent format settles a heading in per cent', async () => {
  const rows = [['Maturity', 'Rate (%)'], ...SPOT.map((v, k) => [k + 1, { t: 'n', v, z: '0.00%' }])];
  expect((await all(workbook({ Curve: rows }), {}, 'curve')).value.spotRates).toEqual(SPOT);
});

test('curves that are stacked are asked about by name', async () => {
  const text = down(
    'Term,Rate,Name',
    [1, 2, 3, 1, 2, 3],
    ['1%,Swap', '1%,Swap', '1%,Swap', '2%,Bond', '2.5%,Bond', '3%,Bond'],
  );
  await expect(all(text, {}, 'any')).rejects.toThrow(/1 \(Swap\), 2 \(Bond\)/);
  expect((await all(text, { block: 'Bond' }, 'any')).value.spotRates).toEqual(SPOT);
});
