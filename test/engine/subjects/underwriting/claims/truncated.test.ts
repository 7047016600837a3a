import { expect, test } from 'vitest';
import { severityOf } from '#engine/subjects/underwriting/claims/distributions.ts';
import { near, run } from '#test/support.ts';

const above = (family, shape, scale) => ({ distribution: 'truncated', family, shape, scale, threshold: 100_000 });

// Under one claim in 10¹¹ exceeds these thresholds. SciPy's quadrature of four moments, limited to 1,000,000.
test.each([
  [above('lognormal', 3, 1e-4), [168295.800302, 3.93742500644e10, 1.50840426428e16, 8.98382635351e21]],
  [above('gamma', 0.01, 2000), [101962.583206, 1.04002227387e10, 1.06123472747e15, 1.08331216265e20]],
  [above('weibull', 0.2, 1e-3), [113921.337718, 1.32173699198e10, 1.57035657011e15, 1.92605549689e20]],
])('%o keeps its digits far in the tail', (spec, moments) => {
  const limited = severityOf({ ...spec, limit: 1e6 });
  near(
    [1, 2, 3, 4].map((k) => limited.limitedMoment(k, Infinity)),
    moments,
    1e-8,
  );
  const { survival, inverseSurvival } = severityOf(spec);
  for (const s of [1, 0.999, 0.5, 1e-3, 1e-9]) near(survival(inverseSurvival(s)) / s, 1, 1e-7);
});

test('an exponential above a threshold is the threshold plus an exponential', () => {
  for (const family of ['gamma', 'weibull']) {
    const claim = severityOf(above(family, 1, 70_000));
    near([claim.limitedMoment(1, Infinity), claim.limitedMoment(2, Infinity)], [170_000, 170_000 ** 2 + 70_000 ** 2]);
  }
});

test('the single-parameter Pareto has the moments αθᵏ / (α − k)', () => {
  const claim = severityOf({ distribution: 'single-pareto', shape: 4.5, threshold: 10 });
  for (const k of [1, 2, 3, 4]) near(claim.limitedMoment(k, Infinity), (4.5 * 10 ** k) / (4.5 - k));
});

test('a threshold that no claim could exceed is refused', () =>
  expect(
    run({ kind: 'premium-risk', lines: [{ name: 'A', expectedClaims: 1, severity: above('gamma', 1, 1) }] }),
  ).rejects.toThrow(/so far above its scale/));
