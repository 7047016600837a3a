import { present } from '#engine/foundation/exhibits/build.ts';
import { clamp, largest, last, range, ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp, ln, pow, square } from '#engine/foundation/numerics/elementary.ts';
import { type ChainLadder, cumulativeFactorsOf } from '../../chain-ladder.ts';
import { isUsed, type Pair, type Step } from '../../factors.ts';
import { applyMethod } from '../../methods.ts';
import type { Evidence } from '../forecast.ts';

// Three ways to the same reserve, which go wrong for different reasons.

/** A year's weight against the next, in link ratios and in Cape Cod's loss ratios. */
const DECAY = { ratios: 0.7, lossRatios: 0.75 };
/** The yearly change in the speed of settlement: its prior's standard deviation, and the values tried. */
const SPEED = { sd: 0.03, grid: range(41).map((k) => (k - 20) / 100) };

export interface Estimate {
  name: string;
  /** By origin. */
  reserves: number[];
}

/** A typed, borrowed or fitted factor is the user's judgement, and stays. */
const ratiosOf = (step: Step): Pair[] =>
  step.source === 'estimated' ? step.pairs.filter((pair) => isUsed(pair) && pair.base > 0) : [];

function toUltimateWith(ladder: ChainLadder, i: number, factors: number[], tail = ladder.tail.runOff): number {
  return last(cumulativeFactorsOf(ladder.losses.origins[i], [...factors, ...tail], ladder.partShare));
}

function recentFactors({ steps, losses }: ChainLadder): number[] {
  return steps.map((step) => {
    const pairs = ratiosOf(step);
    const weight = ({ origin }: Pair): number =>
      pow(DECAY.ratios, ((last(pairs).origin - origin) * losses.originMonths) / 12);
    return (
      ratio(
        sumBy(pairs, (pair) => weight(pair) * pair.next),
        sumBy(pairs, (pair) => weight(pair) * pair.base),
      ) ?? step.factor
    );
  });
}

/**
 * The idea of Meyers's (2019) changing settlement rate, without a sampler: each origin's link ratios, less 1, are the
 * last one's times (1 − γ) a year. Each step's level and variance are integrated out, and γ is averaged over its posterior.
 */
function settlingToUltimate(ladder: ChainLadder): number[] {
  const { steps, losses } = ladder;
  const used = steps.map(ratiosOf);
  const tried = SPEED.grid.map((speed) => {
    const paces = losses.origins.map((_, i) => pow(1 - speed, (i * losses.originMonths) / 12));
    let logPosterior = -square(speed / SPEED.sd) / 2;
    const levels = used.map((pairs) => {
      const exposure = sumBy(pairs, ({ origin, base }) => base * paces[origin]);
      const level = sumBy(pairs, ({ base, next }) => next - base) / exposure;
      const squares = sumBy(
        pairs,
        ({ origin, base, next }) => square(next - base - level * base * paces[origin]) / (base * paces[origin]),
      );
      // A column that does not vary at the true speed would otherwise decide alone.
      if (pairs.length > 2 && pairs.some(({ base, next }) => next !== base))
        logPosterior -=
          ((pairs.length - 1) * ln(squares + 1e-12 * exposure) +
            sumBy(pairs, ({ origin }) => ln(paces[origin])) +
            ln(exposure)) /
          2;
      return level;
    });
    const toUltimate = paces.map((pace, i) =>
      toUltimateWith(
        ladder,
        i,
        steps.map(({ factor }, k) => (used[k].length ? 1 + levels[k] * pace : factor)),
      ),
    );
    return { logPosterior, toUltimate };
  });
  const best = largest(tried.map(({ logPosterior }) => logPosterior));
  const weights = tried.map(({ logPosterior }) => exp(logPosterior - best));
  // Over a century of origins, a speed that has no weight can overflow.
  return losses.origins.map(
    (_, i) => sumBy(tried, ({ toUltimate }, k) => weights[k] && weights[k] * toUltimate[i]) / sum(weights),
  );
}

/** Cape Cod where premiums allow it, and otherwise Chain-Ladder. */
function ultimatesOf(
  ladder: ChainLadder,
  toUltimate: number[],
  premium?: number[],
): { method: string; ultimates: number[] } {
  const decay = pow(DECAY.lossRatios, ladder.losses.originMonths / 12);
  const outcome = premium && applyMethod('cape-cod', { ...ladder, toUltimate }, premium, { name: 'cape-cod', decay });
  if (outcome && 'ultimates' in outcome) return { method: 'Cape Cod', ultimates: outcome.ultimates };
  return { method: 'Chain-Ladder', ultimates: ladder.losses.origins.map(({ latest }, i) => latest * toUltimate[i]) };
}

/** What has been paid of incurred at the last age. Case reserves are seldom over half of it by then. */
function paidShareOf({ losses: paid }: ChainLadder, { losses: incurred }: ChainLadder): number {
  const oldest = range(paid.origins.length).filter((i) => paid.origins[i].age === paid.width - 1);
  const [settled, reported] = [paid, incurred].map(({ origins }) => sumBy(oldest, (i) => origins[i].latest));
  return reported > 0 ? clamp(settled / reported, 0.5, 1) : 1;
}

function fromIncurred(
  main: ChainLadder,
  incurred: ChainLadder,
  premium?: number[],
): { method: string; ultimates: number[] } {
  const toLastAge = incurred.losses.origins.map((_, i) => toUltimateWith(incurred, i, incurred.factors, []));
  const { method, ultimates } = ultimatesOf(incurred, toLastAge, premium);
  const share = paidShareOf(main, incurred) * main.tail.factor;
  const isComplete = (i: number): boolean => main.losses.origins[i].age === main.losses.width - 1;
  return { method, ultimates: ultimates.map((ultimate, i) => (isComplete(i) ? main.ultimates[i] : share * ultimate)) };
}

export function estimatesOf({ main, incurred }: Evidence, premium?: number[]): Estimate[] {
  const factors = recentFactors(main);
  const recent = ultimatesOf(
    main,
    main.losses.origins.map((_, i) => toUltimateWith(main, i, factors)),
  );
  const settling = ultimatesOf(main, settlingToUltimate(main), premium);
  const reported = incurred && fromIncurred(main, incurred, premium);
  const estimate = (name: string, ultimates: number[]): Estimate => ({
    name,
    reserves: ultimates.map((ultimate, i) => ultimate - main.losses.origins[i].latest),
  });
  return present([
    estimate('Recent Chain-Ladder', recent.ultimates),
    estimate(`${settling.method}, changing speed`, settling.ultimates),
    reported && estimate(`Incurred ${reported.method}`, reported.ultimates),
  ]);
}
