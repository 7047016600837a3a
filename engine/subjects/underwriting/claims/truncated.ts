import { NoFiniteValue } from '#engine/foundation/documents/extremes.ts';
import { exp, ln, pow, square } from '#engine/foundation/numerics/elementary.ts';
import { gammaCdf, gammaTail } from '#engine/foundation/numerics/incomplete.ts';
import { findSmoothRoot } from '#engine/foundation/numerics/solve.ts';
import { logGamma, normalCdf, normalQuantile } from '#engine/foundation/numerics/special.ts';
import type { Family, SeveritySpec } from './schema.ts';
import type { Severity } from './severity.ts';

/** A family at a scale of 1. `below` and `above` are the shares of its kth moment on each side of x. */
interface Standard {
  logMoment(k: number): number;
  below(k: number, x: number): number;
  above(k: number, x: number): number;
  /** The answer is known to be at least `from`. */
  inverseSurvival(s: number, from: number): number;
}

export const STANDARD: Record<Family, (shape: number) => Standard> = {
  lognormal: (sigma) => ({
    logMoment: (k) => square(k * sigma) / 2,
    below: (k, x) => normalCdf(ln(x) / sigma - k * sigma),
    above: (k, x) => normalCdf(k * sigma - ln(x) / sigma),
    inverseSurvival: (s) => exp(-sigma * normalQuantile(s)),
  }),
  gamma: (shape) => ({
    logMoment: (k) => logGamma(shape + k) - logGamma(shape),
    below: (k, x) => gammaCdf(shape + k, x),
    above: (k, x) => gammaTail(shape + k, x),
    inverseSurvival(s, from) {
      // Chernoff's bound at t = 1/2 puts the quantile under this.
      const to = 2 * (shape * Math.LN2 - ln(s));
      return exp(findSmoothRoot((log) => ln(s / Math.max(1e-300, gammaTail(shape, exp(log)))), ln(from), ln(to)));
    },
  }),
  weibull: (shape) => ({
    logMoment: (k) => logGamma(1 + k / shape),
    below: (k, x) => gammaCdf(1 + k / shape, pow(x, shape)),
    above: (k, x) => (k === 0 ? exp(-pow(x, shape)) : gammaTail(1 + k / shape, pow(x, shape))),
    inverseSurvival: (s) => pow(-ln(s), 1 / shape),
  }),
};

/** A smaller share of claims above the threshold would leave no digits for the tail beyond it. */
export const LEAST_SHARE = 1e-100;

/** A claim, given that it exceeds the threshold. That may lie far in the family's tail, so nothing is taken from 1. */
export function truncated({ family, shape, scale, threshold }: SeveritySpec & { distribution: 'truncated' }): Severity {
  const { logMoment, below, above, inverseSurvival } = STANDARD[family](shape);
  const start = threshold / scale;
  const share = above(0, start);
  if (!(share > LEAST_SHARE / 1e20)) throw new NoFiniteValue('the size of a claim so far above its scale');
  const survival = (x: number): number => (x <= threshold ? 1 : above(0, x / scale) / share);
  return {
    survival,
    inverseSurvival: (s) =>
      s >= 1 ? threshold : s <= 0 ? Infinity : Math.max(threshold, scale * inverseSurvival(s * share, start)),
    limitedMoment(k, x) {
      if (x <= threshold) return pow(x, k);
      const beyond = above(k, start);
      const between = beyond < 0.5 ? beyond - above(k, x / scale) : below(k, x / scale) - below(k, start);
      const partial = exp(k * ln(scale) + logMoment(k) + ln(Math.max(0, between) / share));
      return x === Infinity ? partial : partial + pow(x, k) * survival(x);
    },
  };
}
