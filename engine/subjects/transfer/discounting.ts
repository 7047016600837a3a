import { discountFactors } from '#engine/foundation/curves/discounting.ts';
import { refuse, within } from '#engine/foundation/documents/input-error.ts';
import { range, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp, expm1, pow, square } from '#engine/foundation/numerics/elementary.ts';
import type { Transfer } from './schema.ts';

export interface Discounting {
  /** The factors without the disturbance, for years 1, 2, … */
  base: number[];
  /** The disturbance is U(k) = kept × U(k − 1) + shock × a standard normal. */
  kept: number;
  shock: number;
  expected: number[];
  /** The variance of Σ payment × factor, for fixed payments. */
  varianceOf(payments: readonly number[]): number;
}

export function discountingOf(
  { force, spotRates, reversion, volatility }: Transfer['discount'],
  years: number,
  shift: number,
): Discounting {
  if ((force === undefined) === (spotRates === undefined))
    refuse(['discount', 'force'], 'give either a force of interest or spot rates');
  const times = range(years).map((k) => k + 1);
  const curve = spotRates
    ? within(['discount'], () => discountFactors(spotRates, times))
    : times.map((k) => exp(-(force ?? 0) * k));
  const base = curve.map((factor, k) => factor * exp(-shift * times[k]));
  const variance = (k: number): number =>
    square(volatility) * (reversion ? -expm1(-2 * reversion * k) / (2 * reversion) : k);
  const kept = exp(-reversion);
  const expected = base.map((factor, k) => factor * exp(variance(k + 1) / 2));
  const covariance = times.map((a, k) =>
    times.map((b, l) => expected[k] * expected[l] * expm1(variance(Math.min(a, b)) * pow(kept, Math.abs(a - b)))),
  );
  const varianceOf = (payments: readonly number[]): number =>
    sumBy(payments, (x, k) => sumBy(payments, (y, l) => x * y * covariance[k][l]));
  return { base, kept, shock: Math.sqrt(variance(1)), expected, varianceOf };
}
