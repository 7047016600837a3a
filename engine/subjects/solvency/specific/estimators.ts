import { mean, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp, ln, log1p, pow, square } from '#engine/foundation/numerics/elementary.ts';
import { minimise } from '#engine/foundation/numerics/solve.ts';
import { normalCdf } from '#engine/foundation/numerics/special.ts';
import type { Segment } from '#engine/foundation/segments/segments.ts';

export const MIN_YEARS = 5;

/** Annex XVII, section G: the credibility of a history, which is full from 15 years. */
// prettier-ignore
const CREDIBILITY = {
  // Years:   5     6     7     8     9     10    11    12    13    14
  longTail: [0.34, 0.43, 0.51, 0.59, 0.67, 0.74, 0.81, 0.87, 0.92, 0.96],
  others:   [0.34, 0.51, 0.67, 0.81, 0.92, 1,    1,    1,    1,    1   ],
};
/** Segments 1, 5 and 6 of Annex II. */
const LONG_TAIL: Segment[] = ['motor-liability', 'general-liability', 'credit'];

export function credibilityOf(segment: Segment, years: number): number {
  return CREDIBILITY[LONG_TAIL.includes(segment) ? 'longTail' : 'others'][years - MIN_YEARS] ?? 1;
}

/** Annex XVII, sections B and C: outcomes are lognormal, with a variance that is quadratic in the volume. */
export function lognormalSigma(volumes: number[], outcomes: number[]): { sigma: number; delta: number; gamma: number } {
  const average = mean(volumes);
  const logs = volumes.map((volume, t) => ln(outcomes[t] / volume));
  const fit = (delta: number, gamma: number): { sigma: number; criterion: number } => {
    const weights = volumes.map((volume) => 1 / log1p((((1 - delta) * average) / volume + delta) * exp(2 * gamma)));
    const level = (volumes.length / 2 + sumBy(weights, (weight, t) => weight * logs[t])) / sum(weights);
    const criterion = sumBy(weights, (weight, t) => weight * square(logs[t] + 1 / (2 * weight) - level) - ln(weight));
    return { sigma: exp(gamma + level), criterion };
  };
  const gammaFor = (delta: number): number => minimise((gamma) => fit(delta, gamma).criterion, -16, 3);
  const delta = minimise((candidate) => fit(candidate, gammaFor(candidate)).criterion, 0, 1);
  const gamma = gammaFor(delta);
  return { sigma: fit(delta, gamma).sigma, delta, gamma };
}

/** Annex XVII, section F: the root of the retained over the gross second moment of a lognormal claim. */
export function retainedFactor(claims: number[], retention: number, top?: number): number {
  const [first, second] = [mean(claims), mean(claims.map((claim) => claim * claim))];
  const [theta, eta] = [2 * ln(first) - 0.5 * ln(second), Math.sqrt(ln(second) - 2 * ln(first))];
  const limited = (power: 1 | 2, bound: number): number => {
    const z = (ln(bound) - theta) / eta;
    return (power === 1 ? first : second) * normalCdf(z - power * eta) + pow(bound, power) * normalCdf(-z);
  };
  const above = top === undefined ? 0 : second - limited(2, top) + 2 * (top - retention) * (limited(1, top) - first);
  return Math.sqrt((limited(2, retention) + above) / second);
}
