import { mean } from '#engine/foundation/numerics/arrays.ts';
import { exp, square } from '#engine/foundation/numerics/elementary.ts';
import { normalQuantile } from '#engine/foundation/numerics/special.ts';
import type { Spread } from '../forecast.ts';

/** Fitted on US Schedule P squares of 1988 to 1997: see docs/validation.md. */
export const FITTED = {
  /** The scale is the root of the squares of these multiples: of Mack's error, of the estimates' spread, and of their mean. */
  noise: 0.75,
  disagreement: 0.7,
  systemic: 0.1,
  /** On the whole scale, without an incurred triangle. */
  paidOnly: 1.3,
  /** Johnson's δ: the smaller, the heavier both tails. */
  tails: 1.8,
  /** The skew at a scale as large as the reserve. */
  skew: 0.5,
};

export interface Shape {
  median: number;
  scale: number;
  skew: number;
}

export function shapeOfEstimates(estimates: number[], noiseVariance: number, widening: number): Shape {
  const median = mean(estimates);
  const spread = mean(estimates.map((estimate) => square(estimate - median)));
  const scale =
    widening *
    Math.sqrt(
      square(FITTED.noise) * noiseVariance + square(FITTED.disagreement) * spread + square(FITTED.systemic * median),
    );
  return { median, scale, skew: scale > 0 ? (FITTED.skew * scale) / Math.max(Math.abs(median), scale) : 0 };
}

const sinh = (x: number): number => (exp(x) - exp(-x)) / 2;
const cosh = (x: number): number => (exp(x) + exp(-x)) / 2;

/** Johnson's (1949) unbounded curve at a normal score. Its slope at the median is the scale. */
export function amountAt({ median, scale, skew }: Shape, score: number): number {
  const { tails } = FITTED;
  return median + (scale * tails * (sinh(score / tails + skew) - sinh(skew))) / cosh(skew);
}

export function spreadOfShape(shape: Shape, levels: number[]): Spread {
  const [{ median, scale, skew }, { tails }] = [shape, FITTED];
  const [omega, size] = [exp(1 / square(tails)), (scale * tails) / cosh(skew)];
  return {
    mean: median + size * sinh(skew) * (Math.sqrt(omega) - 1),
    sd: size * Math.sqrt(((omega - 1) * (omega * cosh(2 * skew) + 1)) / 2),
    quantiles: levels.map((level) => amountAt(shape, normalQuantile(level))),
  };
}
