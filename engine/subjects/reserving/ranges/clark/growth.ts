import { exp, expm1, ln } from '#engine/foundation/numerics/elementary.ts';

// Clark's (2003) growth curves. Both are functions of z = (age / θ)^ω.

/** ln ω and ln θ, or the slopes of something in them. */
export type Pair = readonly [number, number];

export interface Curve {
  name: string;
  /** The share developed, the share left, and the slope of the first in ln z. */
  at(z: number): [number, number, number];
}

export const LOGLOGISTIC: Curve = { name: 'loglogistic', at: (z) => [z / (1 + z), 1 / (1 + z), z / (1 + z) / (1 + z)] };
export const WEIBULL: Curve = { name: 'Weibull', at: (z) => [-expm1(-z), exp(-z), z * exp(-z)] };

interface Point {
  developed: number;
  left: number;
  slopes: Pair;
}

/** The share of an origin's ultimate that falls between two ages, in months from its start. */
export type Growth = (from: number, to: number) => { share: number; slopes: Pair };

export function growthOf(curve: Curve, [logShape, logScale]: Pair, originMonths: number): Growth {
  const shape = exp(logShape);
  const pointAt = (months: number): Point => {
    if (months <= 0) return { developed: 0, left: 1, slopes: [0, 0] };
    if (months === Infinity) return { developed: 1, left: 0, slopes: [0, 0] };
    // While an origin is open only part of it is exposed, and its average accident is half as old as it is.
    const open = Math.min(months, originMonths);
    const [exposed, logZ] = [open / originMonths, shape * (ln(months - open / 2) - logScale)];
    const [developed, left, slope] = curve.at(exp(logZ));
    return {
      developed: exposed * developed,
      left: 1 - exposed + exposed * left,
      slopes: [exposed * slope * logZ, -exposed * slope * shape],
    };
  };
  const points = new Map<number, Point>();
  const known = (months: number): Point => {
    const point = points.get(months) ?? pointAt(months);
    points.set(months, point);
    return point;
  };
  return (from, to) => {
    const [a, b] = [known(from), known(to)];
    // The difference of the smaller pair keeps its digits.
    const share = b.developed < 0.5 ? b.developed - a.developed : a.left - b.left;
    return { share, slopes: [b.slopes[0] - a.slopes[0], b.slopes[1] - a.slopes[1]] };
  };
}
