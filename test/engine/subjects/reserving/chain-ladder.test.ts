import { expect, test } from 'vitest';
import { checksOf, MORTGAGE, near, total } from '#test/support.ts';
import { reserve } from './reserve.ts';

test('a short last diagonal stays out of the factors, and its open origin is half unexpired', async () => {
  const values = [[100, 200, 250, 251], [100, 200, 240], [100, 160], [30]];
  const result = await reserve(values, {}, { firstPeriod: '2020-01', valuationDate: '2023-06-30' });
  expect(result.factors).toEqual([2, 1.25, 1]);
  near(result.total.unexpired, result.origins[3].ultimate / 2);
  near(total(result.cashFlows), result.total.reserve - result.total.unexpired);
});

test.each([{}, { development: { tail: 'exponential' } }, { mack: { lastVariance: 'log-linear' } }])(
  'an ordinary triangle has nothing to check, under %j',
  async (settings) => expect(checksOf(await reserve(MORTGAGE, settings))).toEqual([]),
);

test('a factor that reverses the younger origins is one to check, as is the negative ultimate', async () => {
  const result = await reserve([[100, 150, -30], [100, 150], [100]]);
  expect(checksOf(result).join()).toMatch(
    /24–36 months is zero or negative.*ultimate is negative for origin 1, 2 and 3/s,
  );
});
