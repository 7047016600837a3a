import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import type { ChainLadder } from './chain-ladder.ts';
import { type Step, weightOf } from './factors.ts';
import type { FutureStep } from './future-steps.ts';
import type { KnownVariance, Variances } from './variances.ts';

// The error of next year's claims development result: Merz and Wüthrich (2008), in its linear form, for any shape.

/** A link ratio that will be observed within the year. */
interface NewRatio {
  weight: number;
  /** The change in the ultimates for a unit change in it. */
  effect: number;
}

/** Each new ratio has its own process noise, and all share the error of today's factor. */
function squaredError(ratios: NewRatio[], variance: KnownVariance): number {
  const noise = sumBy(ratios, ({ weight, effect }) => (weight > 0 ? square(effect) / weight : 0));
  const shared = sumBy(ratios, ({ effect }) => effect);
  return variance.process * noise + variance.parameter * square(shared);
}

/**
 * Adds one step's part to the squared errors. An origin that passes the step within the year bears its new ratio in
 * full. That ratio also updates the factor, by its share of next year's weights, and so moves the younger origins.
 */
function addStep(
  squares: OneYearSquares,
  losses: Losses,
  k: number,
  step: Step,
  future: FutureStep[],
  variance: KnownVariance,
): void {
  const passes = ({ origin }: FutureStep): boolean => k < losses.origins[origin].age + 12 / losses.stepMonths;
  const passing = future.filter(passes).map((next) => ({ ...next, weight: weightOf(next.base, step.power) }));
  const younger = future.filter((next) => !passes(next));
  const updatedWeight = step.weight + sumBy(passing, ({ weight }) => weight);

  for (const { origin, weight, sensitivity } of passing) {
    squares.origins[origin] += squaredError([{ weight, effect: sensitivity }], variance);
  }
  const ofUpdatedFactor = squaredError(
    passing.map(({ weight }) => ({ weight, effect: weight / updatedWeight })),
    variance,
  );
  for (const { origin, sensitivity } of younger) squares.origins[origin] += ofUpdatedFactor * square(sensitivity);

  const ofYounger = sumBy(younger, ({ sensitivity }) => sensitivity);
  squares.total += squaredError(
    passing.map(({ weight, sensitivity }) => ({ weight, effect: sensitivity + (ofYounger * weight) / updatedWeight })),
    variance,
  );
}

export interface OneYearSquares {
  origins: number[];
  total: number;
}

/** The tail scales the errors through the sensitivities, and adds none of its own. */
export function oneYearSquares(
  { losses, steps }: ChainLadder,
  future: FutureStep[][],
  variances: Variances,
): OneYearSquares {
  const squares = { origins: losses.origins.map(() => 0), total: 0 };
  steps.forEach((step, k) => {
    const variance = variances.steps[k];
    if (variance.reason === undefined && step.estimate !== null) addStep(squares, losses, k, step, future[k], variance);
  });
  return squares;
}
