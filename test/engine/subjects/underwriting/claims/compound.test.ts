import { test } from 'vitest';
import { gammaCdf } from '#engine/foundation/numerics/incomplete.ts';
import { expectation, quantileOf, quantileTable } from '#engine/subjects/underwriting/claims/compound.ts';
import { compoundCumulants } from '#engine/subjects/underwriting/claims/cumulants.ts';
import { severityOf } from '#engine/subjects/underwriting/claims/distributions.ts';
import { lognormal } from '#test/engine/subjects/underwriting/book.ts';
import { near } from '#test/support.ts';

const severities = [
  lognormal(1000, 0),
  lognormal(1000, 2),
  { distribution: 'gamma', mean: 1000, cv: 3 },
  { distribution: 'empirical', claims: [10, 500, 40_000] },
  { ...lognormal(1000, 10), limit: 1e6 },
];

test.each([0.02, 0.7, 30, 5000, 1e6, 1e8].flatMap((mean) => [0, 0.1, 1].map((structureSd) => ({ mean, structureSd }))))(
  'the FFT distribution has the exact moments at %o',
  (frequency) => {
    for (const severity of severities.map(severityOf)) {
      const table = quantileTable(frequency, severity);
      const { mean, variance } = compoundCumulants(frequency, severity);
      near(
        expectation(table, (x) => x),
        mean,
        frequency.mean < 1 ? 0.004 : 0.001,
      );
      near(Math.sqrt(expectation(table, (x) => (x - mean) ** 2)), Math.sqrt(variance), 0.005);
    }
  },
);

test('the FFT distribution has the closed-form quantile of a Poisson sum of exponentials', () => {
  const x = quantileOf(
    quantileTable({ mean: 3, structureSd: 0 }, severityOf({ distribution: 'gamma', mean: 1, cv: 1 })),
    0.995,
  );
  let [mass, cdf] = [Math.exp(-3), Math.exp(-3)];
  for (let n = 1; n < 60; n++) cdf += (mass *= 3 / n) * gammaCdf(n, x);
  near(1 - cdf, 0.005, 0.001);
});
