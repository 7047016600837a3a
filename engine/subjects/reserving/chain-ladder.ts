import { within } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { last } from '#engine/foundation/numerics/arrays.ts';
import { type Losses, lossesOf } from '#engine/foundation/triangle/losses.ts';
import type { Origin } from '#engine/foundation/triangle/origin.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { ageMonths } from '#engine/foundation/triangle/shape.ts';
import { factorWarnings, selectFactors, type Step } from './factors.ts';
import { type PartShare, partShareOf } from './interpolation.ts';
import type { Development } from './schema.ts';
import { selectTail, type Tail } from './tail.ts';

export interface ChainLadder {
  losses: Losses;
  steps: Step[];
  factors: number[];
  tail: Tail;
  /** For each origin, the factor from its latest amount to the end of that period and of each later one, tail included. */
  cumulativeFactors: number[][];
  partShare: PartShare;
  toUltimate: number[];
  ultimates: number[];
  warnings: Warning[];
}

/** On a short diagonal, the first factor completes the latest cell's period. */
export function cumulativeFactorsOf(
  { age, elapsed }: Pick<Origin, 'age' | 'elapsed'>,
  factors: readonly number[],
  partShare: PartShare,
): number[] {
  const before = age === 0 ? 0 : 1 / (factors[age - 1] ?? 1);
  const reached = partShare(age, elapsed);
  const cumulativeFactors = [elapsed < 1 ? 1 / (reached + (1 - reached) * before) : 1];
  for (let k = age; k < factors.length; k++) cumulativeFactors.push(last(cumulativeFactors) * factors[k]);
  return cumulativeFactors;
}

/** The factors and the tail. Last steps that have no data are read from the tail's curve, where there is one, as are those that it is attached over. */
export function selectPattern(losses: Losses, development: Development): { steps: Step[]; tail: Tail } {
  const estimated = selectFactors(losses, development);
  const tail = selectTail(losses, estimated, development);
  const known = estimated.length - tail.inside.length;
  const kept = known - tail.attached.length;
  const fromCurve = [...tail.attached, ...tail.inside];
  const steps = estimated.map((step, age): Step =>
    age < kept ? step : { ...step, factor: fromCurve[age - kept], source: age < known ? 'attached' : 'fitted' },
  );
  return { steps, tail };
}

/** The share of each origin period that has gone by. */
export function elapsedShares(losses: Losses): number[] {
  return monthsOld(losses).map((months) =>
    months > 0 && months < losses.originMonths - 1e-9 ? months / losses.originMonths : 1,
  );
}

/** Each origin's age at the valuation date. */
export function monthsOld(losses: Losses): number[] {
  return losses.origins.map(({ due }, i) => losses.valuationAges?.[i] ?? ageMonths(losses, due));
}

function openWarnings(losses: Losses): Warning[] {
  return elapsedShares(losses).flatMap((share, i) =>
    share < 1
      ? checkThis(
          `Origin ${losses.labels[i]} is still open, with ${percentText(share)} of its period gone. Its ultimate and reserve cover the whole period, so they include claims that have not yet happened.`,
        )
      : [],
  );
}

function calendarWarnings(losses: Losses): Warning[] {
  const short = losses.origins.find(({ elapsed }) => elapsed < 1);
  return present([
    short &&
      noteThat(
        `The last diagonal covers only ${percentText(short.elapsed)} of a development period. It is kept out of the factors, and the pattern is interpolated to it.`,
      ),
  ]);
}

export function chainLadder(losses: Losses, development: Development): ChainLadder {
  const { steps, tail } = selectPattern(losses, development);
  const factors = steps.map(({ factor }) => factor);
  const extended = [...factors, ...tail.runOff];
  const partShare = partShareOf(losses, extended);
  const cumulativeFactors = losses.origins.map((origin) => cumulativeFactorsOf(origin, extended, partShare));
  const toUltimate = cumulativeFactors.map(last);
  const ultimates = losses.origins.map(({ latest }, i) => latest * toUltimate[i]);
  const warnings = [...factorWarnings(losses, steps), ...calendarWarnings(losses), ...tail.warnings];
  return { losses, steps, factors, tail, cumulativeFactors, partShare, toUltimate, ultimates, warnings };
}

/** For any method's ultimates, by origin. */
export function negativeUltimateWarnings(
  labels: string[],
  ultimates: (number | null)[],
  what = 'The ultimate',
): Warning[] {
  const negative = labels.filter((_, i) => (ultimates[i] ?? 0) < 0);
  if (negative.length === 0) return [];
  return [
    checkThis(
      `${what} is negative for origin ${listText(negative)}. Look for a negative amount, factor or premium, and exclude or replace it.`,
    ),
  ];
}

/** Chain-Ladder on a document's `triangle` and `development`, refusing each at its own place. */
export function ladderOf(
  { triangle, development = {} }: { triangle: Triangle; development?: Development },
  reading?: { mayFall: boolean },
): ChainLadder {
  const losses = within(['triangle'], () => lossesOf(triangle, reading));
  return within(['development'], () => chainLadder(losses, development));
}

/** Those of the data, the factors and the tail, for an analysis that does not set unexpired exposure apart. */
export function ladderWarnings({ losses, warnings }: ChainLadder): Warning[] {
  return [...losses.warnings, ...warnings, ...openWarnings(losses)];
}
