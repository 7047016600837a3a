import type { Warning } from '#engine/foundation/documents/warning.ts';
import type { Table } from '#engine/foundation/exhibits/exhibit.ts';
import { countUpTo, interpolate, range } from '#engine/foundation/numerics/arrays.ts';
import { lognormalQuantile, normalCdf, normalQuantile } from '#engine/foundation/numerics/special.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import { Sample } from '#engine/foundation/simulation/sample.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import type { ChainLadder } from '../chain-ladder.ts';

// What every model of a range takes and gives.

/** The curve's points stand at normal scores from −3 to 3. */
export const CURVE_SCORES = range(61).map((k) => (k - 30) / 10);
export const CURVE_LEVELS = CURVE_SCORES.map(normalCdf);

/** An amount that is not known yet. */
export interface Spread {
  mean: number;
  sd: number;
  /** At the levels asked for. */
  quantiles: number[];
  /** Where it is simulated. */
  meanError?: number;
  quantileErrors?: number[];
}

export function shifted(spread: Spread, by: number): Spread {
  return { ...spread, mean: spread.mean + by, quantiles: spread.quantiles.map((quantile) => quantile + by) };
}

export interface Evidence {
  /** The document's `triangle` and `development`, with their exclusions and tail. */
  main: ChainLadder;
  /** With the same origins and ages. */
  incurred?: ChainLadder;
  /** One for each origin. */
  premium?: Row;
  horizonMonths?: number;
  levels: number[];
  simulations: number;
  seed: number;
}

export interface Parameter {
  name: string;
  mean: number;
  sd: number;
  /** Of a sampled one. */
  effectiveSample?: number;
  rHat?: number;
}

/** Of the reserve: what is still to come on the main triangle. */
export interface Forecast {
  total: Spread;
  origins: Spread[];
  /** The total's quantiles at `CURVE_LEVELS`. */
  curve: number[];
  /** Next year's payments plus the reserve that then closes, where the model gives it. */
  oneYear?: { total: Spread; origins: Spread[] };
  /** By future year, where the model gives them. */
  cashFlows?: Spread[];
  parameters?: Parameter[];
  convergence?: { converged: boolean; chains: number; leastEffectiveSample: number; largestRHat: number };
  /** Its own working, for the screen. */
  working?: Table[];
  warnings: Warning[];
}

/** It refuses what it cannot take at the document's own field: `triangle`, `premium`, `incurred` or `development`. */
export type RangeModel = (evidence: Evidence, runner: Runner) => Forecast | Promise<Forecast>;

export function spreadOfSample(sample: Sample, levels: number[]): Spread {
  const { mean, sd, meanError } = sample;
  return {
    mean,
    sd,
    meanError,
    quantiles: levels.map((level) => sample.quantile(level)),
    quantileErrors: levels.map((level) => sample.quantileError(level)),
  };
}

/** Where a model gives only two moments: lognormal, or normal if the mean is not positive. */
export function spreadOfMoments(mean: number, sd: number, levels: readonly number[]): Spread {
  const at = (level: number): number =>
    mean > 0 ? lognormalQuantile(mean, sd / mean, level) : mean + sd * normalQuantile(level);
  return { mean, sd, quantiles: levels.map(at) };
}

/** The amount at a normal score. Beyond the curve's ends it goes on as over its last half a point. */
export function amountOnCurve(curve: ArrayLike<number>, score: number): number {
  const [position, end] = [10 * score + 30, curve.length - 1];
  if (position < 0) return curve[0] + (position * (curve[5] - curve[0])) / 5;
  return position > end
    ? curve[end] + ((position - end) * (curve[end] - curve[end - 5])) / 5
    : interpolate(curve, position);
}

/** The chance of no more than this amount. Null outside the curve, where it is within 0.14% of 0 or 1. */
export function levelOnCurve(curve: number[], amount: number): number | null {
  const above = countUpTo(curve, amount);
  if (above === 0 || above === curve.length) return null;
  return normalCdf(CURVE_SCORES[above - 1] + (amount - curve[above - 1]) / (curve[above] - curve[above - 1]) / 10);
}
