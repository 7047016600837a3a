import { expect, test } from 'vitest';
import { MARKET_RULES } from '#engine/subjects/solvency/market/rules.ts';
import { shockedRates } from '#engine/subjects/solvency/market/shocked-rates.ts';
import { near } from '#test/support.ts';
import { flat } from './support.ts';

const [CURRENT, AMENDED] = ['eu-2020', 'eu-2027'].map((regime) => MARKET_RULES[regime].interest.value);
const EURO = {
  ultimateForwardRate: 0.033,
  firstSmoothingPoint: 20,
  previousLiquid: 15,
  convergence: 0.11,
  weights: [
    [20, 0.33],
    [25, 0.12],
    [30, 0.48],
    [40, 0.04],
    [50, 0.03],
  ],
};

test('the shocks of Lloyd’s template, 30 June 2020', () => {
  const both = (rate, years) => ['up', 'down'].map((way) => shockedRates(flat(rate, years), CURRENT, way, EURO).at(-1));
  near(both(0.00724, 30), [0.01724, 0.00523349], 1e-6);
  near(both(-0.00445, 1), [0.00555, -0.00445]);
});

// prettier-ignore
const MARKET = [
  [1, 2.176], [2, 2.2621], [3, 2.3795], [4, 2.48], [5, 2.569], [6, 2.651], [7, 2.732], [8, 2.8], [9, 2.8631], [10, 2.927],
  [11, 2.979], [12, 3.027], [13, 3.0779], [15, 3.143], [20, 3.233], [25, 3.25], [30, 3.2431], [40, 3.206], [50, 3.131],
].map(([t, rate]) => [t, t * Math.log(1 + rate / 100 - 0.001)]);

test.each([
  ['up', [5.482, 5.16, 4.725, 4.906, 4.796, 4.761, 4.476, 4.099, 3.776]],
  ['down', [-0.288, 0.771, 1.086, 1.107, 1.067, 1.069, 1.325, 1.936, 2.534]],
])('EIOPA’s demonstration of the 2027 method, %s', (way, published) => {
  const base = flat(0, 100).map((_, k) => {
    const t = Math.min(k + 1, 50);
    const above = Math.max(
      1,
      MARKET.findIndex(([at]) => at >= t),
    );
    const [[t0, y0], [t1, y1]] = [MARKET[above - 1], MARKET[above]];
    return Math.expm1((y0 + ((t - t0) * (y1 - y0)) / (t1 - t0)) / t);
  });
  const shocked = shockedRates(base, AMENDED, way, EURO);
  [1, 5, 10, 14, 20, 21, 30, 50, 100].forEach((t, k) => expect(100 * shocked[t - 1]).toBeCloseTo(published[k], 3));
});

test('from 2027 a negative rate falls too, as far as the floor', () => {
  near(shockedRates([-0.001], AMENDED, 'down', EURO), [-0.001 * 0.42 - 0.0116]);
  const floored = shockedRates(flat(-0.03, 20), AMENDED, 'down', EURO);
  near([floored[0], floored[6], floored[9], floored[19]], [-0.0125, -0.0125, -0.0125 + (0.00357 * 3) / 13, -0.00893]);
});
