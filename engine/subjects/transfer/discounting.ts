import { discountFactors } from '#engine/foundation/curves/discounting.ts';
import type { YearlyDiscount } from '#engine/foundation/curves/run-off.ts';
import { refuse, within } from '#engine/foundation/documents/input-error.ts';
import { range, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp, expm1, pow, square } from '#engine/foundation/numerics/elementary.ts';
import { paymentDay, type Transfer } from './schema.ts';

export interface Discounting {
  /** The factors without the disturbance, for the payments of years 1, 2, … */
  base: number[];
  /** The disturbance is U(k) = kept × U(k − 1) + shock × a standard normal. */
  kept: number;
  shock: number;
  /** Up to the first payment, which may be under a year away. */
  firstShock: number;
  expected: YearlyDiscount;
  /** The variance of Σ payment × factor, for fixed payments. */
  varianceOf(payments: readonly number[]): number;
}

export function discountingOf(transfer: Transfer, years: number, shift: number): Discounting {
  const { force, spotRates, reversion, volatility } = transfer.discount;
  if ((force === undefined) === (spotRates === undefined))
    refuse(['discount', 'force'], 'give either a force of interest or spot rates');
  const [times, yearEnds] = [paymentDay(transfer), 1].map((day) => range(years).map((k) => k + day));
  const baseAt = (at: number[]): number[] =>
    (spotRates
      ? within(['discount'], () => discountFactors(spotRates, at))
      : at.map((t) => exp(-(force ?? 0) * t))
    ).map((factor, k) => factor * exp(-shift * at[k]));
  const variance = (t: number): number =>
    square(volatility) * (reversion ? -expm1(-2 * reversion * t) / (2 * reversion) : t);
  const kept = exp(-reversion);
  const [atPayment, atYearEnd] = [times, yearEnds].map((at) =>
    baseAt(at).map((factor, k) => factor * exp(variance(at[k]) / 2)),
  );
  const covariance = times.map((a, k) =>
    times.map((b, l) => atPayment[k] * atPayment[l] * expm1(variance(Math.min(a, b)) * pow(kept, Math.abs(a - b)))),
  );
  return {
    base: baseAt(times),
    kept,
    shock: Math.sqrt(variance(1)),
    firstShock: Math.sqrt(variance(paymentDay(transfer))),
    expected: { atPayment, atYearEnd },
    varianceOf: (payments) => sumBy(payments, (x, k) => sumBy(payments, (y, l) => x * y * covariance[k][l])),
  };
}
