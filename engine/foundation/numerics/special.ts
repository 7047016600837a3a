import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';
import gammaln from '@stdlib/math-base-special-gammaln';
import { exp, log1p } from './elementary.ts';

export const logGamma: (x: number) => number = gammaln;

export function normalCdf(z: number): number {
  return 0.5 * erfc(-z * Math.SQRT1_2);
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
