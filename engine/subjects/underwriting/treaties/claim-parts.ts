import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Cover } from '../claims/claim-bands.ts';
import { addCumulants, compoundCumulants, type Cumulants, scaledCumulants } from '../claims/cumulants.ts';
import { severityOf } from '../claims/distributions.ts';
import { type Piece, piecewise } from '../claims/piecewise.ts';
import type { Severity } from '../claims/severity.ts';
import { countedParts, type Line, lognormalCumulants } from '../lines/line.ts';
import { exposedShare } from '../lines/own-claims.ts';

export interface Placed extends Cover {
  share: number;
}

export const placedAt = (layers: readonly Placed[], amount: number): number =>
  sumBy(layers, ({ retention, limit, share }) => (retention <= amount && amount < retention + limit ? share : 0));

/** What is left of a claim under a tower. */
export function retainedClaim(claim: Severity, layers: readonly Placed[]): Severity {
  if (layers.length === 0) return claim;
  const edges = [
    ...new Set([0, Infinity, ...layers.flatMap(({ retention, limit }) => [retention, retention + limit])]),
  ].sort((a, b) => a - b);
  return piecewise(
    claim,
    edges.slice(1).map((to, i) => ({ from: edges[i], to, slope: 1 - placedAt(layers, edges[i]) })),
  );
}

/** The part of a claim in one whole layer. */
export function cededClaim(claim: Severity, { retention, limit }: Cover): Severity {
  return piecewise(claim, [{ from: retention, to: retention + limit, slope: 1 }]);
}

/** Of a line's year under a tower, which leaves its events alone. */
export function retainedCumulants(line: Line, layers: readonly Placed[]): Cumulants {
  const { attritional, events } = line;
  const exposed = exposedShare(
    line,
    layers.map((layer) => ({ ...layer, slope: layer.share })),
  );
  return addCumulants([
    ...countedParts(line).map(({ frequency, severity }) =>
      compoundCumulants(frequency, retainedClaim(severityOf(severity), layers)),
    ),
    ...(attritional ? [scaledCumulants(lognormalCumulants(attritional), 1 - exposed)] : []),
    ...(events ? [events] : []),
  ]);
}

/** The stretches of a gross claim that fall in a layer on the part of it that `subject` counts. */
export function piecesInLayer(subject: readonly Piece[], { retention, limit }: Cover): Piece[] {
  let below = 0;
  return subject.flatMap(({ from, to, slope }) => {
    const start = from + Math.max(0, retention - below) / slope;
    const end = Math.min(to, from + (retention + limit - below) / slope);
    below += slope * (to - from);
    return end > start ? { from: start, to: end, slope } : [];
  });
}

/** The sum of several parts of a claim, each times its weight. */
export function combinedPieces(parts: readonly { pieces: readonly Piece[]; weight: number }[]): Piece[] {
  const ends = parts.flatMap(({ pieces }) => pieces.flatMap(({ from, to }) => [from, to]));
  const edges = [...new Set(ends)].sort((a, b) => a - b);
  const slopeAt = (size: number): number =>
    sumBy(
      parts,
      ({ pieces, weight }) => weight * sumBy(pieces, ({ from, to, slope }) => (from <= size && size < to ? slope : 0)),
    );
  return edges
    .slice(1)
    .map((to, i) => ({ from: edges[i], to, slope: slopeAt(edges[i]) }))
    .filter(({ slope }) => slope > 1e-12);
}
