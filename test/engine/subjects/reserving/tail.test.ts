import { expect, test } from 'vitest';
import { MORTGAGE, near, total } from '#test/support.ts';
import { reserve } from './reserve.ts';

// NumPy's polyfit on the transformed factors, followed for 100 years.
test.each([
  ['exponential', 1.0088913500675407],
  ['inverse-power', 1.094058652898196],
  ['weibull', 1.0040206703987549],
  ['bondy', 1950105 / 1906852],
])('the %s tail', async (tail, expected) => {
  const result = await reserve(MORTGAGE, { development: { tail } });
  near(result.tail, expected);
  near(total(result.cashFlows), result.total.reserve);
  expect(result.total.standardError).toBeGreaterThan(3728870);
});

test('a factor at or below 1 is left out of the fit at its true age', async () => {
  const factors = [1.8, 1.4, 0.99, 1.1, 1.05];
  const result = await reserve([[1, 1, 1, 1, 1, 1]], {
    development: { pattern: { factors }, tail: 'exponential', tailFit: { years: 2 } },
  });
  near(result.tail, 1.025 * 1.0125);
  expect(result.tailFit.points[2]).toBe('not above 1');
});
