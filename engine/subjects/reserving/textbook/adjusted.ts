import type { Warning } from '#engine/foundation/documents/warning.ts';
import { last } from '#engine/foundation/numerics/arrays.ts';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import { stepName } from '#engine/foundation/triangle/shape.ts';
import { type ChainLadder, cumulativeFactorsOf, selectPattern } from '../chain-ladder.ts';
import { isAveraged, type Step } from '../factors.ts';
import { partShareOf } from '../interpolation.ts';
import type { Development } from '../schema.ts';
import type { Tail } from '../tail.ts';
import { attempted, lacks } from './book.ts';

/** A triangle restated, and its factors. */
export interface Adjusted {
  triangle: Row[];
  /** Null where the review's own factor stands, because it is not taken from the triangle. */
  factors: Row;
  /** Where the tail is a curve: that fitted to these factors. */
  runOff?: number[];
}

/** The review's averages, exclusions and kind of tail, on other amounts. */
export function adjustedOf(ladder: ChainLadder, development: Development = {}, triangle: Row[]): Adjusted {
  const { losses, steps } = ladder;
  const hasCurve = typeof development.tail === 'string';
  const isFromData = (step: Step): boolean =>
    isAveraged(step) || (hasCurve && ['attached', 'fitted'].includes(step.source));
  if (!steps.some(isFromData))
    lacks('needs factors that are averages of the triangle, not typed, borrowed or the tail’s');
  const origins = losses.origins.map((origin, i) => ({ ...origin, row: triangle[i] }));
  const own = attempted(() => selectPattern({ ...losses, origins }, development));
  if (typeof own === 'string') return lacks(`cannot fit the tail to its adjusted factors (${own})`);
  const doubtOf = ({ warnings }: Tail): Warning | undefined => warnings.find(({ level }) => level === 'check');
  const doubt = doubtOf(ladder.tail) ? undefined : doubtOf(own.tail);
  if (doubt) lacks(`needs a typed tail, as the one fitted to its adjusted factors is in doubt (${doubt.text})`);
  const factors = own.steps.map(({ factor, source }, age) => {
    if (!isFromData(steps[age])) return null;
    return source === 'assumed' ? lacks(`has no adjusted ratio for ${stepName(losses, age)} months`) : factor;
  });
  return { triangle, factors, runOff: hasCurve ? own.tail.runOff : undefined };
}

/** To ultimate. */
export function factorsOf({ factors, tail }: ChainLadder, adjusted: Adjusted): number[] {
  return [...factors.map((factor, age) => adjusted.factors[age] ?? factor), ...(adjusted.runOff ?? tail.runOff)];
}

/** The latest amounts as they are, developed by other factors. */
export function developed(losses: Losses, factors: number[]): number[] {
  const partShare = partShareOf(losses, factors);
  return losses.origins.map((origin) => origin.latest * last(cumulativeFactorsOf(origin, factors, partShare)));
}
