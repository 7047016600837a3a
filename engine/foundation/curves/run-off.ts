import { sumBy } from '../numerics/arrays.ts';

/** Discount factors for future years 1, 2, …: to the day of each year's payments, and to the year's end. */
export interface YearlyDiscount {
  atPayment: readonly number[];
  atYearEnd: readonly number[];
}

/** What the payments still to come are worth at the start of each year. */
export function openingValues(payments: readonly number[], { atPayment, atYearEnd }: YearlyDiscount): number[] {
  return payments.map(
    (_, t) => sumBy(payments.slice(t), (payment, k) => payment * atPayment[t + k]) / (atYearEnd[t - 1] ?? 1),
  );
}

/**
 * SCR(t) = SCR(0) × the outgo still to come at t, over today's. Years of net income count as none: they carry no risk
 * away, and netting them would leave a small divisor.
 */
export function scrRunOff(scr: number, payments: readonly number[], discount: YearlyDiscount): number[] {
  const outgo = openingValues(
    payments.map((payment) => Math.max(0, payment)),
    discount,
  );
  return outgo.map((value) => (outgo[0] > 0 ? (scr * value) / outgo[0] : 0));
}
