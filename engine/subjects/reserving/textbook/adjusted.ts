import { last } from '#engine/foundation/numerics/arrays.ts';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import { stepName } from '#engine/foundation/triangle/shape.ts';
import { type ChainLadder, cumulativeFactorsOf } from '../chain-ladder.ts';
import { isAveraged, selectFactors } from '../factors.ts';
import { partShareOf } from '../interpolation.ts';
import type { Development } from '../schema.ts';
import { lacks } from './book.ts';

/** A triangle restated, and its factors. */
export interface Adjusted {
  triangle: Row[];
  /** Null where the review's own factor stands, because it is not an average of the triangle. */
  factors: Row;
}

/** The review's averages and exclusions, on other amounts. */
export function adjustedOf({ losses, steps }: ChainLadder, development: Development = {}, triangle: Row[]): Adjusted {
  if (!steps.some(isAveraged)) lacks('needs factors that are averages of the triangle, not typed or borrowed');
  const origins = losses.origins.map((origin, i) => ({ ...origin, row: triangle[i] }));
  const factors = selectFactors({ ...losses, origins }, development).map(({ factor, source }, age) => {
    if (!isAveraged(steps[age])) return null;
    return source === 'assumed' ? lacks(`has no adjusted ratio for ${stepName(losses, age)} months`) : factor;
  });
  return { triangle, factors };
}

/** To ultimate, with the review's tail. */
export function factorsOf({ factors, tail }: ChainLadder, adjusted: Adjusted): number[] {
  return [...factors.map((factor, age) => adjusted.factors[age] ?? factor), ...tail.runOff];
}

/** The latest amounts as they are, developed by other factors. */
export function developed(losses: Losses, factors: number[]): number[] {
  const partShare = partShareOf(losses, factors);
  return losses.origins.map((origin) => origin.latest * last(cumulativeFactorsOf(origin, factors, partShare)));
}
