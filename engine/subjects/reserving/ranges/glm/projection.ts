import { clamp, range } from '#engine/foundation/numerics/arrays.ts';
import { ageMonths } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '../../chain-ladder.ts';
import { isChosen, standingsOf } from '../likelihood/cells.ts';
import type { Payment } from '../likelihood/prediction.ts';
import { type Factors, type Family, type GlmFit, unitVariance, zeroFactors } from './fit.ts';

// The future of each origin. Where the model has no factor, as in the tail, or where one was typed, the selected
// factor carries the amount projected so far.

/** What is left of one development period of one origin. */
interface Period {
  age: number;
  /** The part of the period's development that has gone by. */
  reached: number;
  mean: number;
  variance: number;
  /** The model's own mean, or 0 where it has none. */
  modelled: number;
  /** The selected factor, less 1. */
  growth: number;
}

export interface PeriodPayment extends Payment {
  period: Period;
  /** Of that period's mean. */
  part: number;
}

function periodsOf(family: Family, ladder: ChainLadder, fit: Factors, i: number): Period[] {
  const { losses, steps, factors, tail, partShare, cumulativeFactors } = ladder;
  const { age: latestAge, elapsed, latest } = losses.origins[i];
  const selected = [...factors, ...tail.runOff];
  let projected = latest;
  return range(selected.length + 1)
    .slice(elapsed < 1 ? latestAge : latestAge + 1)
    .map((age) => {
      const reached = age === latestAge ? partShare(age, elapsed) : 0;
      const growth = (age === latestAge ? cumulativeFactors[i][0] : selected[age - 1]) - 1;
      const modelled = (1 - reached) * fit.origins[i] * (fit.ages[age] ?? 0);
      const mean = modelled > 0 && !(age > 0 && isChosen(steps[age - 1])) ? modelled : projected * growth;
      projected += mean;
      const variance = mean === 0 ? 0 : (1 - reached) * unitVariance(family, mean / (1 - reached));
      return { age, reached, mean, variance, modelled, growth };
    });
}

/** A period lies across a year's end after a short diagonal. What missing periods held falls in the first year. */
function paymentsOf({ losses, partShare }: ChainLadder, origin: number, now: number, period: Period): PeriodPayment[] {
  const { age, reached, mean, variance } = period;
  const [start, end] = [age === 0 ? 0 : ageMonths(losses, age - 1), ageMonths(losses, age)];
  const first = Math.max(0, Math.floor((start - now) / 12 + 1e-9));
  const years = Math.max(1, Math.ceil((end - now) / 12 - 1e-9) - first);
  const before = (k: number): number =>
    k === 0 ? reached : k === years ? 1 : partShare(age, clamp((now + 12 * (first + k) - start) / (end - start), 0, 1));
  return range(mean === 0 ? 0 : years).map((k) => {
    const part = (before(k + 1) - before(k)) / (1 - reached);
    return { origin, year: first + k, mean: part * mean, variance: part * variance, period, part };
  });
}

export function projectionOf(
  family: Family,
  ladder: ChainLadder,
  fit: GlmFit,
): { payments: PeriodPayment[]; estimationVariance(payments: PeriodPayment[]): number } {
  const standings = standingsOf(ladder.losses);
  const periods = standings.map((_, i) => periodsOf(family, ladder, fit, i));
  const estimationVariance = (payments: PeriodPayment[]): number => {
    const slopes = zeroFactors(fit.origins.length, fit.ages.length);
    for (const [i, own] of Map.groupBy(payments, ({ origin }) => origin)) {
      const parts = new Map<Period, number>();
      for (const { period, part } of own) parts.set(period, (parts.get(period) ?? 0) + part);
      // Backwards, since an amount carried by a selected factor takes on the error of all that came before it.
      let carried = 0;
      for (const period of periods[i].toReversed()) {
        const weight = carried + (parts.get(period) ?? 0);
        if (period.modelled === 0) carried += weight * period.growth;
        else {
          slopes.origins[i] += weight * period.modelled;
          slopes.ages[period.age] += weight * period.modelled;
        }
      }
    }
    return fit.varianceOf(slopes);
  };
  const payments = periods.flatMap((own, i) =>
    own.flatMap((period) => paymentsOf(ladder, i, standings[i].now, period)),
  );
  return { payments, estimationVariance };
}
