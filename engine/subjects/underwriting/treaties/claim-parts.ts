import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Cover } from '../claims/claim-bands.ts';
import { piecewise } from '../claims/piecewise.ts';
import type { Severity } from '../claims/severity.ts';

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
