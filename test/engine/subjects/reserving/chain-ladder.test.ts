import { expect, test } from 'vitest';
import { near } from '#test/support.ts';
import { reserve } from './reserve.ts';

test('a short last diagonal stays out of the factors, and the pattern is interpolated to it', async () => {
  const values = [[100, 200, 250, 251], [100, 200, 240], [100, 160], [30]];
  const result = await reserve(values, {}, { firstPeriod: '2020-01', valuationDate: '2023-06-30' });
  expect(result.factors).toEqual([2, 1.25, 1]);
  // 40%, 80% and 100% are developed at whole years, so 20%, 60% and 90% at the half years.
  near(
    result.origins.map((o) => o.ultimate),
    [251, 240 / 0.9, 160 / 0.6, 30 / 0.2],
  );
  near(result.book.origins[3].payments, [0.4 * 150, 0.3 * 150, 0.1 * 150, 0]);
});
