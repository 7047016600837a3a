import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { stepName } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '../../chain-ladder.ts';
import { weightOf } from '../../factors.ts';
import { futureSteps } from '../../future-steps.ts';
import { oneYearSquares } from '../../merz-wuthrich.ts';
import { type KnownVariance, trimmingWarnings, type Variance, type Variances, variancesOf } from '../../variances.ts';

// Mack's variances, read so that every triangle has them: by origin, over one year, and for each year's payments.

export interface Noise {
  origins: number[];
  total: number;
  oneYear: { origins: number[]; total: number };
  cashFlows: number[];
  warnings: Warning[];
}

/** Where Mack's model has no tail error, the tail's amount has this CV. */
const TAIL_CV = 0.5;

/** A step without a variance of its own takes the nearest earlier one's. */
function filled({ steps, tail }: Variances, { tail: { factor } }: ChainLadder): KnownVariance[] {
  const known = (own?: Variance): KnownVariance | undefined => (own?.reason === undefined ? own : undefined);
  const all = steps.map(
    (_, k) => known(steps.slice(0, k + 1).findLast(known)) ?? known(steps.find(known)) ?? { process: 0, parameter: 0 },
  );
  return [...all, known(tail) ?? { process: 0, parameter: square(TAIL_CV * (factor - 1)) }];
}

export function noiseOf(ladder: ChainLadder): Noise {
  const { losses, steps } = ladder;
  const [future, given] = [futureSteps(ladder), variancesOf(ladder, {})];
  if (given.steps.every(({ reason }, k) => reason !== undefined || steps[k].estimate === null))
    refuse(['triangle'], 'has too few link ratios to show how they vary, so it has no range');
  const variances = filled(given, ladder);
  const [origins, amounts] = [losses.origins.map(() => 0), losses.origins.map(() => 0)];
  const cashFlows: number[] = [];
  let total = 0;
  variances.forEach(({ process, parameter }, k) => {
    const { power = 1, factor = ladder.tail.factor } = steps[k] ?? {};
    const byYear: number[] = [];
    for (const { origin, base, sensitivity, remaining } of future[k]) {
      if (base === 0) continue;
      const ofRatio = (remaining * process) / weightOf(Math.abs(base), power);
      origins[origin] += square(sensitivity) * (ofRatio + square(remaining) * parameter);
      total += square(sensitivity) * ofRatio;
      const year = Math.floor((Math.max(0, k - losses.origins[origin].age) * losses.stepMonths) / 12);
      cashFlows[year] = (cashFlows[year] ?? 0) + square(base) * ofRatio + square(factor - 1) * amounts[origin];
      byYear[year] = (byYear[year] ?? 0) + remaining * base;
      amounts[origin] = square(factor) * amounts[origin] + square(base) * (ofRatio + square(remaining) * parameter);
    }
    total += square(sumBy(future[k], ({ remaining, sensitivity }) => remaining * sensitivity)) * parameter;
    byYear.forEach((base, year) => (cashFlows[year] += square(base) * parameter));
  });
  const borrowed = given.steps.flatMap(({ reason }, k) => (reason === undefined ? [] : stepName(losses, k)));
  return {
    origins,
    total,
    oneYear: oneYearSquares(ladder, future, { ...given, steps: variances.slice(0, -1) }),
    cashFlows,
    warnings: present([
      ...trimmingWarnings(steps),
      borrowed.length > 0 &&
        checkThis(
          `The link ratios give no variance for ${listText(borrowed)} months, so a neighbouring age’s is used.`,
        ),
      given.tail?.reason !== undefined &&
        noteThat(
          `The tail’s error cannot be read from the factors, and is taken as ${percentText(TAIL_CV)} of its amount.`,
        ),
    ]),
  };
}
