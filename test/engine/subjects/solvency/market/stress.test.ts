import { expect, test } from 'vitest';
import { stressedMarket } from '#engine/subjects/solvency/market/stress.ts';
import { near } from '#test/support.ts';
import { inputOf } from './support.ts';

const input = inputOf(
  [
    { class: 'government-bond', duration: 2 },
    { class: 'bond', cashFlows: [105], currency: 'USD' },
    { class: 'fund' },
    { class: 'property' },
    { class: 'cash' },
  ],
  { curves: [{ currency: 'USD', spotRates: [0.04] }] },
);
const values = (shock) => stressedMarket(input, shock).holdings.map(({ value }) => value);

test('each shock moves only what it concerns', () => {
  expect(values({})).toEqual([100, 100, 100, 100, 100]);
  near(values({ rates: 0.01 }), [100 * (1.02 / 1.03) ** 2, 105 / 1.06, 100, 100, 100]);
  near(values({ spreads: 0.02 }), [100, 105 / 1.07, 100, 100, 100]);
  near(values({ equities: -0.25, property: -0.1 }), [100, 100, 75, 90, 100]);
});

test('every curve is shifted, and shifting back restores the values', () => {
  const up = stressedMarket(input, { rates: 0.01 });
  near([up.spotRates[9], up.curves[0].spotRates[0]], [0.03, 0.05]);
  near(
    stressedMarket(up, { rates: -0.01 }).holdings.map(({ value }) => value),
    values({}),
  );
});
