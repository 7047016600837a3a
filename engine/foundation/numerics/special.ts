import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';
import gammaln from '@stdlib/math-base-special-gammaln';
import { exp, log1p, square } from './elementary.ts';

export const logGamma: (x: number) => number = gammaln;

const libraryCdf = (z: number): number => 0.5 * erfc(-z * Math.SQRT1_2);

const [REACH, NODES_PER_UNIT] = [10, 64];
const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
let tails: Float64Array | undefined;

/**
 * An FFT table calls this up to 30,000 times, which with the library's alone is half of its cost. So the library gives the
 * tail at the nearest node, and the density is integrated from there by its series about the midpoint.
 */
export function normalCdf(z: number): number {
  const size = Math.abs(z);
  if (!(size < REACH)) return +libraryCdf(z);
  tails ??= new Float64Array(REACH * NODES_PER_UNIT + 1).map((_, node) => libraryCdf(-node / NODES_PER_UNIT));
  const node = (size * NODES_PER_UNIT + 0.5) | 0;
  const step = size - node / NODES_PER_UNIT;
  const m2 = square(size - step / 2);
  const h2 = step * step;
  const series = 1 + h2 * ((m2 - 1) / 24 + (h2 * (3 + m2 * (m2 - 6))) / 1920);
  const tail = tails[node] - (step * series * exp(-m2 / 2)) / ROOT_TWO_PI;
  return z > 0 ? 1 - tail : tail;
}

export function normalQuantile(probability: number): number {
  return -Math.SQRT2 * erfcinv(2 * probability);
}

/** The standard deviation of the logarithm of a lognormal with this coefficient of variation. */
export function logSd(cv: number): number {
  return Math.sqrt(log1p(cv * cv));
}

export function lognormalQuantile(mean: number, cv: number, level: number): number {
  const sigma = logSd(cv);
  return mean * exp(sigma * normalQuantile(level) - (sigma * sigma) / 2);
}

export function lognormalTailMean(mean: number, cv: number, level: number): number {
  return (mean * normalCdf(logSd(cv) - normalQuantile(level))) / (1 - level);
}
