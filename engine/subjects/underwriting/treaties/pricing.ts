import { refuse, within } from '#engine/foundation/documents/input-error.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { clamp, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { expm1, log1p, square } from '#engine/foundation/numerics/elementary.ts';
import type { Cover } from '../claims/claim-bands.ts';
import { compoundCumulants, expectation, quantileTable } from '../claims/compound.ts';
import { severityOf } from '../claims/distributions.ts';
import { piecewise } from '../claims/piecewise.ts';
import type { Severity } from '../claims/severity.ts';
import type { Line } from '../lines/line.ts';
import type { Layer, Loading, Programme, StopLoss } from './programme.ts';
import type { Treaty } from './schema.ts';

type Placed = Pick<StopLoss, 'retention' | 'limit' | 'share'>;
type LayerTreaty = Treaty & { type: 'excess-of-loss' | 'stop-loss' };

const placedAt = (layers: readonly Placed[], amount: number): number =>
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

export function priceFrom({ onMean, onSd }: Loading, mean: number, sd: number): number {
  return mean * (1 + onMean) + (onSd ? onSd * sd : 0);
}

function termsOf(
  { retention, limit = Infinity, share = 1, premium, loading, sdLoading }: LayerTreaty,
  below: readonly Placed[],
): StopLoss {
  if ([premium, loading, sdLoading].filter((price) => price !== undefined).length !== 1) {
    refuse(['premium'], 'price the layer in exactly one way: premium, loading or sdLoading');
  }
  const all = [...below, { retention, limit, share }];
  const crowded = all.find((layer) => placedAt(all, layer.retention * (1 + 1e-12)) > 1 + 1e-9);
  if (crowded)
    refuse(['retention'], `the layers overlap, so more than 100% is ceded above ${amountText(crowded.retention)}`);
  return {
    retention,
    limit,
    share,
    premium: premium ?? 0,
    loading: premium === undefined ? { onMean: loading ?? 0, onSd: sdLoading ?? 0 } : undefined,
  };
}

/** The mean and standard deviation of a year's payments: in closed form, or by FFT under aggregate terms. */
function cededMoments(line: Line, ceded: Severity, deductible: number, cap: number): [number, number] {
  const { mean, variance } = compoundCumulants(line.frequency, ceded);
  if (deductible === 0 && cap === Infinity) return [mean, Math.sqrt(variance)];
  const table = quantileTable(line.frequency, ceded);
  const paid = (total: number): number => clamp(total - deductible, 0, cap);
  const expected =
    cap < Infinity
      ? expectation(table, paid)
      : Math.max(0, mean - expectation(table, (total) => Math.min(total, deductible)));
  return [
    expected,
    variance < Infinity ? Math.sqrt(expectation(table, (total) => square(paid(total) - expected))) : Infinity,
  ];
}

function layerOf(line: Line, treaty: Treaty & { type: 'excess-of-loss' }, below: Layer[], covers: Cover[]): Layer {
  const terms = termsOf(treaty, below);
  const { retention, limit, share, loading } = terms;
  const { aggregateDeductible: deductible = 0, reinstatements } = treaty;
  if (reinstatements && limit === Infinity)
    refuse(['reinstatements'], 'an unlimited layer has nothing to reinstate: give it a limit');
  const cap = reinstatements ? limit * (1 + reinstatements.length) : Infinity;
  const claim = severityOf(line.severity);
  const [mean, sd] = cededMoments(
    line,
    piecewise(claim, [{ from: retention, to: retention + limit, slope: 1 }]),
    deductible,
    cap,
  );
  if (loading?.onSd && sd === Infinity)
    refuse(['sdLoading'], 'the standard deviation of this layer does not exist: give it a limit');
  const known = covers.findIndex((cover) => cover.retention === retention && cover.limit === limit);
  const through = line.frequency.mean * (limit < Infinity ? claim.survival((retention + limit) * (1 - 1e-12)) : 0);
  const variance = square(line.frequency.structureSd);
  return {
    ...terms,
    premium: loading ? share * priceFrom(loading, mean, sd) : terms.premium,
    cover: known < 0 ? covers.push({ retention, limit }) - 1 : known,
    deductible,
    cap,
    reinstatements: reinstatements ?? [],
    expectedLoss: share * mean,
    fullLossProbability:
      cap < Infinity ? undefined : -expm1(variance ? -log1p(variance * through) / variance : -through),
  };
}

/** Checks and prices a strategy's treaties on one line. New per-claim covers are added to `covers`. */
export function programmeOf(line: Line, treaties: readonly Treaty[], covers: Cover[]): Programme {
  const programme: Programme = { layers: [], stopLosses: [] };
  treaties.forEach((treaty, t) => {
    if (treaty.line !== line.name) return;
    within([t], () => {
      if (treaty.type === 'excess-of-loss') programme.layers.push(layerOf(line, treaty, programme.layers, covers));
      else if (treaty.type === 'stop-loss') programme.stopLosses.push(termsOf(treaty, programme.stopLosses));
      else {
        const { retention, commission } = treaty;
        if (programme.quotaShare) refuse(['type'], `${line.name} already has a quota share in this strategy`);
        if (commission.type !== 'fixed' && (commission.minimum ?? 0) > (commission.maximum ?? 1))
          refuse(['commission', 'minimum'], 'is above the maximum');
        programme.quotaShare = { retention, commission };
      }
    });
  });
  return programme;
}
