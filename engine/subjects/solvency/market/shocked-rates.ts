import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { expm1, log1p } from '#engine/foundation/numerics/elementary.ts';
import { along } from './knots.ts';
import type { InterestRule } from './rules.ts';

export type Direction = 'up' | 'down';

export interface Extrapolation {
  ultimateForwardRate: number;
  firstSmoothingPoint: number;
  previousLiquid: number;
  convergence: number;
  /** Of the forward rates in the last liquid one, by maturity from the first smoothing point on. */
  weights: [maturity: number, weight: number][];
}

/** Before the floor. */
function shockedRate(rule: InterestRule, direction: Direction, rate: number, maturity: number): number {
  const relative = along(rule[direction], maturity) / 100;
  if (rule.form === 'relative')
    return direction === 'up'
      ? rate + Math.max(rate * relative, rule.leastRise)
      : Math.min(rate, rate * (1 - relative));
  return direction === 'up'
    ? rate * (1 + relative) + along(rule.upShift, maturity) / 100
    : rate * (1 - relative) - along(rule.downShift, maturity) / 100;
}

/** Art. 46a. */
function extrapolated(rates: number[], how: Extrapolation): number[] {
  const { firstSmoothingPoint: point, convergence } = how;
  if (rates.length <= point) return rates;
  const log = (t: number): number => t * log1p(rates[t - 1]);
  const forward = (from: number, to: number): number => (log(to) - log(from)) / (to - from);
  const lastLiquid = sumBy(how.weights, ([t, weight]) => weight * forward(t === point ? how.previousLiquid : point, t));
  const ultimate = log1p(how.ultimateForwardRate);
  return rates.map((rate, k) => {
    const beyond = k + 1 - point;
    if (beyond <= 0) return rate;
    const faded = -expm1(-convergence * beyond) / convergence;
    return expm1((log(point) + beyond * ultimate + (lastLiquid - ultimate) * faded) / (k + 1));
  });
}

/** Art. 166 and 167, on spot rates at 1, 2, 3… years. From 2027 the long end is extrapolated, and the floor comes last. */
export function shockedRates(
  rates: readonly number[],
  rule: InterestRule,
  direction: Direction,
  how: Extrapolation,
): number[] {
  const shocked = rates.map((rate, k) => shockedRate(rule, direction, rate, k + 1));
  if (rule.form === 'relative') return shocked;
  const ultimateForwardRate = how.ultimateForwardRate + (direction === 'up' ? 1 : -1) * rule.ultimateShift;
  const whole = extrapolated(shocked, { ...how, ultimateForwardRate });
  return direction === 'up' ? whole : whole.map((rate, k) => Math.max(rate, along(rule.floor, k + 1) / 100));
}
