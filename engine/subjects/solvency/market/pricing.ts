import { interpolate } from '#engine/foundation/numerics/arrays.ts';
import { exp, ln, log1p } from '#engine/foundation/numerics/elementary.ts';

/** Minus the logarithm of the discount factor at 0, 1, 2… years. It is linear inside a year, as for the provisions. */
export type Discounts = Float64Array;

export interface Payments {
  /** The time of the first. The others follow a year apart. */
  first: number;
  amounts: readonly number[];
}

export const discountsOf = (rates: readonly number[]): Discounts =>
  Float64Array.from([0, ...rates.map((rate, k) => (k + 1) * log1p(rate))]);

export const lastTime = ({ first, amounts }: Payments): number => first + amounts.length - 1;

/** One plus the spot rate. */
const growth = (curve: Discounts, time: number): number => exp(interpolate(curve, time) / time);

/** At a constant spread over the annually compounded spot rates. */
export function presentValue({ first, amounts }: Payments, curve: Discounts, spread: number): number {
  let value = 0;
  for (let k = 0; k < amounts.length; k++) {
    const time = first + k;
    value += amounts[k] * exp(spread && time ? -time * ln(growth(curve, time) + spread) : -interpolate(curve, time));
  }
  return value;
}

/** The value, and the modified duration: its relative fall as the spread rises. */
export function priced(
  { first, amounts }: Payments,
  curve: Discounts,
  spread: number,
): { value: number; duration: number } {
  let value = 0;
  let slope = 0;
  for (let k = 0; k < amounts.length; k++) {
    const time = first + k;
    const log = interpolate(curve, time);
    const yearly = (time ? exp(log / time) : 1) + spread;
    const part = amounts[k] * exp(spread ? -time * ln(yearly) : -log);
    value += part;
    slope += (time * part) / yearly;
  }
  return { value, duration: slope / value };
}

/** Below this, the value and the payments cannot be in one unit. */
const LOWEST_SPREAD = -0.25;

/** Newton's method on the logarithm of the price, which is convex. Undefined if no credible spread gives the value. */
export function spreadOf(payments: Payments, curve: Discounts, value: number): number | undefined {
  let spread = 0;
  for (let step = 0; step < 100; step++) {
    const at = priced(payments, curve, spread);
    const move = ln(at.value / value) / at.duration;
    spread = Math.max(spread + move, LOWEST_SPREAD);
    if (Math.abs(move) < 1e-9) return spread;
  }
  return undefined;
}
