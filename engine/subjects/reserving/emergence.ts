import { last, range } from '#engine/foundation/numerics/arrays.ts';
import { missingPeriodsOf, type Origin } from '#engine/foundation/triangle/origin.ts';
import type { ChainLadder } from './chain-ladder.ts';
import type { PartShare } from './interpolation.ts';

// How a reserve comes to be paid, or reported, over the future.

/** How far the share of a reserve that has emerged may stray outside 0 to 1, for recoveries. */
const SLACK = 0.1;

/** An origin under a pattern. */
export interface Outlook extends Pick<Origin, 'latest' | 'age' | 'elapsed'> {
  cumulativeFactors: readonly number[];
  partShare: PartShare;
}

export function outlookOf({ losses, cumulativeFactors, partShare }: ChainLadder, i: number): Outlook {
  return { ...losses.origins[i], cumulativeFactors: cumulativeFactors[i], partShare };
}

/** The pattern's movements in one direction only, added up. */
function movements(cumulativeFactors: readonly number[], direction: number): number[] {
  let total = 0;
  return cumulativeFactors.map(
    (factor, k) => (total += Math.max(0, direction * (factor - (cumulativeFactors[k - 1] ?? 1)))),
  );
}

/**
 * The share of a reserve emerged at the end of each period. Chain-Ladder's own reserve follows the pattern, recoveries
 * included. Another does too, unless the pattern's rises and falls nearly cancel: scaling it would then magnify both.
 */
function sharesOf({ latest, cumulativeFactors }: Outlook, reserve: number): number[] {
  const outstanding = last(cumulativeFactors) - 1;
  const shares = cumulativeFactors.map((factor) => (factor - 1) / outstanding);
  const isChainLadder = Math.abs(latest * outstanding - reserve) <= 1e-9 * Math.abs(reserve);
  const staysWithin = shares.every((share) => share >= -SLACK && share <= 1 + SLACK);
  if (Math.abs(outstanding) > 1e-12 && (isChainLadder || staysWithin)) return shares;
  const path = [reserve < 0 ? -1 : 1, reserve < 0 ? 1 : -1]
    .map((direction) => movements(cumulativeFactors, direction))
    .find((moved) => last(moved) > 1e-12);
  return path ? path.map((moved) => moved / last(path)) : shares.map(() => 1);
}

/** The amount of an origin's reserve that has emerged this many development periods after its latest cell. */
export function emergenceOf(outlook: Outlook, reserve: number): (periods: number) => number {
  const { age, elapsed, partShare } = outlook;
  const shares = sharesOf(outlook, reserve);
  return (periods) => {
    if (periods <= 0) return 0;
    const position = Math.min(periods + elapsed - 1, shares.length - 1);
    if (position < 0) {
      const reached = partShare(age, elapsed);
      return (reserve * shares[0] * (partShare(age, elapsed + periods) - reached)) / (1 - reached);
    }
    const k = Math.floor(position);
    const next = shares[k + 1] ?? shares[k];
    return reserve * (shares[k] + partShare(age + k + 1, position - k) * (next - shares[k]));
  };
}

/** The earned part of an open origin is its earlier accidents, so it runs ahead of the whole by half the rest of the period. */
function earnedEmergence(
  ladder: ChainLadder,
  i: number,
  outstanding: number,
  earned: number,
): (periods: number) => number {
  const [outlook, developed] = [outlookOf(ladder, i), 1 / ladder.toUltimate[i]];
  if (!(earned < 1 && developed > 0 && developed < earned)) return emergenceOf(outlook, outstanding);
  const whole = emergenceOf(outlook, 1 - developed);
  const lead = ((1 - earned) * ladder.losses.originMonths) / (2 * ladder.losses.stepMonths);
  return (periods) =>
    outstanding * Math.max(0, (earned * (developed + whole(periods + lead)) - developed) / (earned - developed));
}

/** Each origin's reserve spread over future development periods. What its missing periods held falls in the first. */
export function cashFlows(
  ladder: ChainLadder,
  reserves: readonly number[],
  earned: readonly number[] = [],
): number[][] {
  return ladder.losses.origins.map((origin, i) => {
    if (reserves[i] === 0) return [];
    const missingPeriods = missingPeriodsOf(origin, ladder.losses);
    const periods = Math.max(1, Math.ceil(ladder.cumulativeFactors[i].length - origin.elapsed) - missingPeriods);
    const emerged = earnedEmergence(ladder, i, reserves[i], earned[i] ?? 1);
    const by = (period: number): number => (period ? emerged(period + missingPeriods) : 0);
    return range(periods).map((period) => by(period + 1) - by(period));
  });
}

export function byYear(flows: readonly number[], stepMonths: number): number[] {
  const years: number[] = [];
  flows.forEach((flow, period) => {
    const year = Math.floor((period * stepMonths) / 12);
    years[year] = (years[year] ?? 0) + flow;
  });
  return years;
}
