import fc from 'fast-check';
import { expect, test } from 'vitest';
import { normalQuantile } from '#engine/foundation/numerics/special.ts';
import { amountAt, spreadOfShape } from '#engine/subjects/reserving/ranges/recommended/shape.ts';
import { checksOf, MORTGAGE, near, run, total, triangles } from '#test/support.ts';

const range = (values, more?) =>
  run({ kind: 'reserve-range', triangle: { values }, levels: [0.05, 0.5, 0.95], ...more });
const estimatesOf = ({ working }) => working[0].total.slice(1);
const PATTERN = [0.3, 0.6, 0.8, 0.92, 0.98, 1];
const book = (cell) => PATTERN.map((_, i) => PATTERN.slice(0, PATTERN.length - i).map((_, age) => cell(i, age)));
const STEADY = book((i, age) => 1000 * PATTERN[age]);
const OUTSTANDING = total(PATTERN.map((share) => 1000 * (1 - share)));

test('on a book without noise every estimate is the truth, and only the systemic part is left', async () => {
  const incurred = { triangle: { values: book((i, age) => 1000 * (0.5 + PATTERN[age] / 2)) } };
  const result = await range(STEADY, { incurred, premium: PATTERN.map(() => 1500) });
  near(estimatesOf(result), [OUTSTANDING, OUTSTANDING, OUTSTANDING], 1e-6);
  // Johnson's curve with a scale of 10% of the reserve, and a skew of half that.
  const at = (z) => OUTSTANDING * (1 + (0.18 * (Math.sinh(z / 1.8 + 0.05) - Math.sinh(0.05))) / Math.cosh(0.05));
  near(result.total.quantiles, [-1.6448536, 0, 1.6448536].map(at), 1e-6);
});

test('a book that settles 4% faster each year is found out', async () => {
  const factors = PATTERN.slice(1).map((share, k) => share / PATTERN[k]);
  const cell = (i, age) =>
    factors.slice(0, age).reduce((amount, factor) => amount * (1 + (factor - 1) * 0.96 ** i), 300);
  const truth = total(PATTERN.map((_, i) => cell(i, 5) - cell(i, 5 - i)));
  const [recent, settling] = estimatesOf(await range(book(cell)));
  near(settling, truth, 1e-6);
  expect(recent).toBeGreaterThan(1.1 * truth);
});

test('its noise is Mack’s error of 3,728,870 on the mortgage triangle', async () => {
  const result = await range(MORTGAGE);
  const [first, second] = estimatesOf(result);
  const median = (first + second) / 2;
  const scale = 1.3 * Math.hypot(0.75 * 3_728_870, (0.7 * (first - second)) / 2, 0.1 * median);
  near(result.total.quantiles[2], amountAt({ median, scale, skew: (0.5 * scale) / median }, 1.6448536), 1e-6);
});

test('the closed-form moments are those of the curve', () => {
  const shape = { median: 100, scale: 60, skew: 0.3 };
  const amounts = Array.from({ length: 200_000 }, (_, k) => amountAt(shape, normalQuantile((k + 0.5) / 200_000)));
  const mean = total(amounts) / amounts.length;
  const { mean: exact, sd } = spreadOfShape(shape, []);
  near([exact, sd], [mean, Math.sqrt(total(amounts.map((amount) => (amount - mean) ** 2)) / amounts.length)], 1e-3);
});

test('origins and cash flows add up, one year is narrower, and the unit does not matter', async () => {
  await fc.assert(
    fc.asyncProperty(triangles(), async (values) => {
      const [own, scaled] = [await range(values), await range(values.map((row) => row.map((amount) => amount / 1000)))];
      const means = (parts) => total(parts.map(({ mean }) => mean));
      near([means(own.origins), means(own.cashFlows), own.total.oneYear.mean], Array(3).fill(own.total.mean), 1e-7);
      expect(own.total.oneYear.sd).toBeLessThanOrEqual(own.total.sd * (1 + 1e-9));
      near(
        scaled.total.quantiles,
        own.total.quantiles.map((amount) => amount / 1000),
        1e-6,
      );
    }),
    { numRuns: 25 },
  );
});

test('typed factors and a tail are kept, and quarters give the same as years', async () => {
  const development = { select: [{ age: 4, factor: 1.1 }], tail: 1.05 };
  const truth = total(PATTERN.map((share, i) => 1000 * ((i === 5 ? 1 : 0.98 * 1.1) * 1.05 - share)));
  near(estimatesOf(await range(STEADY, { development })), [truth, truth], 1e-6);
  const quarters = PATTERN.map((_, i) =>
    Array.from({ length: 24 - 4 * i }, (_, q) => (1000 * PATTERN[q >> 2] * (97 + (q % 4))) / 100),
  );
  const quarterly = await run({ kind: 'reserve-range', triangle: { values: quarters, developmentGrain: 'quarter' } });
  near(quarterly.total.quantiles[2], OUTSTANDING, 1e-6);
});

test('what it cannot see is refused or marked', async () => {
  await expect(range([[1, 2], [1]])).rejects.toThrow('triangle: has too few link ratios');
  await expect(range(STEADY, { incurred: { triangle: { values: STEADY.slice(1) } } })).rejects.toThrow(
    'incurred.triangle: must have the origins',
  );
  const incurred = { triangle: { values: book((i, age) => 1000 * PATTERN[age] + 200) } };
  expect(checksOf(await range(STEADY, { incurred })).join()).toContain('case reserves of 20%');
});

test('a triangle of 120 years has a range around its Chain-Ladder reserve', async () => {
  const values = Array.from({ length: 120 }, (_, i) =>
    Array.from({ length: 120 - i }, (_, age) => 1e6 * (1 - 0.97 ** (age + 1)) + ((7 * i + 13 * age * i) % 500)),
  );
  const { total } = await run({ kind: 'reserve-range', triangle: { values }, simulations: 100 });
  const unpaid = values.reduce((sum, row) => sum + 1e6 * (0.97 ** row.length - 0.97 ** 120), 0);
  expect(Math.abs(total.mean / unpaid - 1)).toBeLessThan(0.1);
});
