import { refuse, within } from '#engine/foundation/documents/input-error.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { clamp } from '#engine/foundation/numerics/arrays.ts';
import { expm1, log1p, square } from '#engine/foundation/numerics/elementary.ts';
import type { Cover } from '../claims/claim-bands.ts';
import { compoundCumulants, expectation } from '../claims/compound.ts';
import { severityOf } from '../claims/distributions.ts';
import type { Line } from '../lines/line.ts';
import { cededClaim, type Placed, placedAt } from './claim-parts.ts';
import type { Layer, Loading, Programme, StopLoss } from './programme.ts';
import type { Treaty } from './schema.ts';
import type { Tables } from './tables.ts';

type LayerTreaty = Treaty & { type: 'excess-of-loss' | 'stop-loss' };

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
function cededMoments(line: Line, cover: Cover, deductible: number, cap: number, tables: Tables): [number, number] {
  const { mean, variance } = compoundCumulants(line.frequency, cededClaim(severityOf(line.severity), cover));
  if (deductible === 0 && cap === Infinity) return [mean, Math.sqrt(variance)];
  const table = tables.ceded(line, cover);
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

function layerOf(
  line: Line,
  treaty: Treaty & { type: 'excess-of-loss' },
  below: Layer[],
  covers: Cover[],
  tables: Tables,
): Layer {
  const terms = termsOf(treaty, below);
  const { retention, limit, share, loading } = terms;
  const { aggregateDeductible: deductible = 0, reinstatements } = treaty;
  if (reinstatements && limit === Infinity)
    refuse(['reinstatements'], 'an unlimited layer has nothing to reinstate: give it a limit');
  const cap = reinstatements ? limit * (1 + reinstatements.length) : Infinity;
  const claim = severityOf(line.severity);
  const [mean, sd] = cededMoments(line, terms, deductible, cap, tables);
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
export function programmeOf(line: Line, treaties: readonly Treaty[], covers: Cover[], tables: Tables): Programme {
  const programme: Programme = { layers: [], stopLosses: [] };
  treaties.forEach((treaty, t) => {
    if (treaty.line !== line.name) return;
    within([t], () => {
      if (treaty.type === 'excess-of-loss')
        programme.layers.push(layerOf(line, treaty, programme.layers, covers, tables));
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
