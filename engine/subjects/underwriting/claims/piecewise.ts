import { clamp, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { pow } from '#engine/foundation/numerics/elementary.ts';
import type { Severity } from './severity.ts';

/** Between `from` and `to`, this share of each further unit of a claim counts. Pieces rise and do not overlap. */
export interface Piece {
  from: number;
  to: number;
  slope: number;
}

const BINOMIAL = [[1], [1, 1], [1, 2, 1], [1, 3, 3, 1]];

/** The part of a claim that the pieces count: a policy limit, a layer, or what is retained under a tower. */
export function piecewise(claim: Severity, given: readonly Piece[]): Severity {
  const pieces = given.filter(({ from, to, slope }) => slope > 1e-12 && to > from);
  const counted = (x: number): number => sumBy(pieces, ({ from, to, slope }) => slope * (clamp(x, from, to) - from));
  const starts = pieces.map(({ from }) => counted(from));
  /** The largest claim of which at most `amount` counts. */
  const claimAt = (amount: number): number => {
    for (let i = 0; i < pieces.length; i++) {
      const { from, to, slope } = pieces[i];
      if (amount < starts[i] + slope * (to - from)) return from + (amount - starts[i]) / slope;
    }
    return Infinity;
  };
  const atStart = [1, 2, 3, 4].map((k) => pieces.map(({ from }) => claim.limitedMoment(k, from)));
  /** Adds ∫ k·g^(k−1)·g′·S over piece i up to `top`, with g = intercept + slope·x expanded in powers of x. */
  const withPiece = (total: number, k: number, i: number, top: number): number => {
    const { from, to, slope } = pieces[i];
    const intercept = starts[i] - slope * from;
    for (let j = k - 1; j >= 0; j--) {
      const gain = claim.limitedMoment(j + 1, Math.min(to, top)) - atStart[j][i];
      if (gain === Infinity) return Infinity;
      total += (k * BINOMIAL[k - 1][j] * pow(intercept, k - 1 - j) * pow(slope, j + 1) * gain) / (j + 1);
    }
    return total;
  };
  // An FFT table asks for thousands of moments, which share the sums over the pieces below their last.
  const below = [1, 2, 3, 4].map((k) => {
    const totals = [0];
    for (let i = 0; i + 1 < pieces.length; i++) totals.push(withPiece(totals[i], k, i, Infinity));
    return totals;
  });
  return {
    discrete: claim.discrete,
    massPoints: () =>
      [...(claim.massPoints?.() ?? []), ...pieces.map(({ to }) => to).filter(Number.isFinite)].map(counted),
    survival: (amount) => (claimAt(amount) === Infinity ? 0 : claim.survival(claimAt(amount))),
    inverseSurvival: (s) => counted(claim.inverseSurvival(s)),
    limitedMoment(k, amount) {
      const top = claimAt(amount);
      const last = pieces.findLastIndex(({ from }) => from < top);
      return last < 0 ? 0 : Math.max(0, withPiece(below[k - 1][last], k, last, top));
    },
  };
}
