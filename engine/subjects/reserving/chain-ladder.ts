import { within } from '#engine/foundation/documents/input-error.ts';
import { noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { last, range } from '#engine/foundation/numerics/arrays.ts';
import { type Losses, lossesOf, missingPeriodsOf, type Origin } from '#engine/foundation/triangle/losses.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { selectFactors, type Step } from './factors.ts';
import type { Development } from './schema.ts';
import { selectTail, type Tail } from './tail.ts';

export interface ChainLadder {
  losses: Losses;
  steps: Step[];
  factors: number[];
  tail: Tail;
  /** For each origin, the factor from its latest amount to the end of that period and of each later one, tail included. */
  cumulativeFactors: number[][];
  toUltimate: number[];
  ultimates: number[];
  warnings: Warning[];
}

/** On a short diagonal the share developed is interpolated linearly between the ages either side. */
export function cumulativeFactorsOf(
  { age, elapsed }: Pick<Origin, 'age' | 'elapsed'>,
  factors: readonly number[],
): number[] {
  const before = age === 0 ? 0 : 1 / (factors[age - 1] ?? 1);
  const cumulativeFactors = [elapsed < 1 ? 1 / (elapsed + (1 - elapsed) * before) : 1];
  for (let k = age; k < factors.length; k++) cumulativeFactors.push(last(cumulativeFactors) * factors[k]);
  return cumulativeFactors;
}

export function chainLadder(losses: Losses, development: Development): ChainLadder {
  const { steps, warnings } = selectFactors(losses, development);
  const factors = steps.map(({ factor }) => factor);
  const tail = selectTail(losses, factors, development);
  const extended = [...factors, ...tail.runOff];
  const cumulativeFactors = losses.origins.map((origin) => cumulativeFactorsOf(origin, extended));
  const toUltimate = cumulativeFactors.map(last);
  const short = losses.origins.find(({ elapsed }) => elapsed < 1);
  if (short) {
    warnings.push(
      noteThat(
        `The last diagonal covers only ${percentText(short.elapsed)} of a development period. It is kept out of the factors, and the pattern is interpolated to it; the ultimate of an origin still open covers its whole period.`,
      ),
    );
  }
  const ultimates = losses.origins.map(({ latest }, i) => latest * toUltimate[i]);
  return {
    losses,
    steps,
    factors,
    tail,
    cumulativeFactors,
    toUltimate,
    ultimates,
    warnings: [...warnings, ...tail.warnings],
  };
}

/** Chain-Ladder on a document's `triangle` and `development`, refusing each at its own place. */
export function ladderOf({
  triangle,
  development = {},
}: {
  triangle: Triangle;
  development?: Development;
}): ChainLadder {
  const losses = within(['triangle'], () => lossesOf(triangle));
  return within(['development'], () => chainLadder(losses, development));
}

/** Those of the data, then those of the factors and the tail. */
export function ladderWarnings({ losses, warnings }: ChainLadder): Warning[] {
  return [...losses.warnings, ...warnings];
}

/** The share of an origin's reserve that has emerged this many development periods after its latest cell. */
export function emerged(cumulativeFactors: readonly number[], elapsed: number, periods: number): number {
  if (periods <= 0) return 0;
  const outstanding = last(cumulativeFactors) - 1;
  if (Math.abs(outstanding) < 1e-12) return 1;
  const position = Math.min(periods + elapsed - 1, cumulativeFactors.length - 1);
  if (position < 0) return ((cumulativeFactors[0] - 1) * periods) / (1 - elapsed) / outstanding;
  const below = Math.floor(position);
  const above = cumulativeFactors[Math.min(below + 1, cumulativeFactors.length - 1)];
  return (cumulativeFactors[below] + (position - below) * (above - cumulativeFactors[below]) - 1) / outstanding;
}

/** Each origin's reserve spread over future development periods by the pattern. Missing periods fall in the first. */
export function cashFlows({ losses, cumulativeFactors }: ChainLadder, reserves: readonly number[]): number[][] {
  return losses.origins.map((origin, i) => {
    const { elapsed } = origin;
    if (reserves[i] === 0) return [];
    const missingPeriods = missingPeriodsOf(origin, losses);
    const periods = Math.max(1, Math.ceil(cumulativeFactors[i].length - elapsed) - missingPeriods);
    const by = (period: number): number =>
      period ? emerged(cumulativeFactors[i], elapsed, period + missingPeriods) : 0;
    return range(periods).map((period) => reserves[i] * (by(period + 1) - by(period)));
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
