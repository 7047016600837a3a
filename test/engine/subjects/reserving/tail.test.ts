import { expect, test } from 'vitest';
import { checksOf, MORTGAGE, near, total } from '#test/support.ts';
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

const withPattern = (factors, development) =>
  reserve([[1, ...factors.map(() => 1)]], { development: { pattern: { factors }, ...development } });

test.each(['exponential', 'inverse-power', 'weibull'])(
  'after two years without development the %s tail is 1, unless the last age is left out',
  async (tail) => {
    const factors = [1.8, 1.4, 1.2, 1, 1];
    const ended = await withPattern(factors, { tail });
    expect([ended.tail, checksOf(ended).join()]).toEqual([1, expect.stringContaining('from 48 months on')]);
    expect((await withPattern(factors, { tail, tailFit: { exclude: [4], years: 5 } })).tail).toBeGreaterThan(1);
  },
);

test('a curve that hardly declines is refused, and can be followed for fewer years', async () => {
  const factors = [1.5, 1.45, 1.4];
  await expect(withPattern(factors, { tail: 'inverse-power' })).rejects.toThrow(/development.tail: .*above 10/);
  expect(checksOf(await withPattern(factors, { tail: 'inverse-power', tailFit: { years: 3 } })).join()).toMatch(
    /above 2/,
  );
});

test('a step without data takes the curve’s factor', async () => {
  const values = [
    [1000, 1800, 2520, 3024, 3100],
    [1000, 1800, 2520, 2646],
    [1000, 1800, 1980],
    [1000, 1200],
  ];
  const result = await reserve(
    values,
    { development: { tail: 'exponential', tailFit: { years: 2 } } },
    { firstPeriod: '2021-01', valuationDate: '2025-03-31' },
  );
  near([...result.factors, result.tail], [1.8, 1.4, 1.2, 1.1, 1.05]);
  expect(result.steps[3].source).toBe('fitted');
});

test('a tail that replaces the rest of a borrowed pattern says what it replaces', async () => {
  const development = { pattern: { factors: [2, 1.2, 1.1], tail: 1.05 }, tail: 1.01 };
  expect(checksOf(await reserve([[1, 2], [1]], { development })).join()).toMatch(/1.0100 replaces.*1.3860/);
});
