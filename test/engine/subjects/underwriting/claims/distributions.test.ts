import { test } from 'vitest';
import { severityOf } from '#engine/subjects/underwriting/claims/distributions.ts';
import { lognormal } from '#test/engine/subjects/underwriting/book.ts';
import { near, total } from '#test/support.ts';

// SciPy: survival at 5,000, the claim exceeded once in 10,000, and three moments limited to 5,000.
test.each([
  [lognormal(1000, 3), [0.0344290544, 89303.7931, 790.789694, 1981594.75, 7442298480]],
  [{ distribution: 'gamma', mean: 1000, cv: 3 }, [0.0585939812, 48869.79, 666.795265, 2365199.82, 10241386700]],
  [{ distribution: 'weibull', mean: 1000, cv: 2 }, [0.039425993, 34410.6037, 859.476635, 2361619.63, 9006994970]],
  [{ distribution: 'pareto', shape: 2.5, scale: 1500 }, [0.0255826045, 58216.0756, 889.142047, 2009113.71, 6861016000]],
])('%o agrees with SciPy', (spec, expected) => {
  const [plain, limited] = [severityOf(spec), severityOf({ ...spec, limit: 5000 })];
  near(
    [plain.survival(5000), plain.inverseSurvival(1e-4), ...[1, 2, 3].map((k) => limited.limitedMoment(k, Infinity))],
    expected,
    1e-6,
  );
});

test.each([
  {
    distribution: 'lognormal-gpd',
    mean: 1000,
    cv: 1,
    threshold: 2000,
    tailIndex: 0.4,
    scale: 900,
    tailProbability: 0.2,
  },
  { distribution: 'pareto', shape: 1, scale: 500, threshold: 500 },
  { distribution: 'empirical', claims: [100, 100, 700, 9000] },
])('the limited moments of %o are those of its quantiles', (spec) => {
  const severity = severityOf(spec);
  const claims = Array.from({ length: 100_000 }, (_, k) =>
    Math.min(6000, severity.inverseSurvival((k + 0.5) / 100_000)),
  );
  for (const k of [1, 2, 3, 4])
    near(severity.limitedMoment(k, 6000), total(claims.map((claim) => claim ** k)) / claims.length, 1e-5);
});
