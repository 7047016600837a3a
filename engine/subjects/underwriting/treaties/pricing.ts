import { refuse, within } from '#engine/foundation/documents/input-error.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { clamp } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import type { Cover } from '../claims/claim-bands.ts';
import { expectation, type QuantileTable } from '../claims/compound.ts';
import { chanceOfNone, compoundCumulants, type Cumulants, scaledCumulants } from '../claims/cumulants.ts';
import { severityOf } from '../claims/distributions.ts';
import type { CountedLine } from '../lines/line.ts';
import { cededClaim, type Placed, placedAt, retainedClaim } from './claim-parts.ts';
import {
  commissionRate,
  hasAggregateTerms,
  isLinear,
  type Layer,
  type Programme,
  reinstatementCost,
  type StopLoss,
} from './programme.ts';
import type { Treaty } from './schema.ts';
import type { Tables } from './tables.ts';

type LayerTreaty = Treaty & { type: 'excess-of-loss' | 'stop-loss' };

/** Of a year's recoveries, for the whole layer. */
export interface Recoveries {
  mean: number;
  sd: number;
}

/** The premium and the expected reinstatement premiums together come to the loaded recoveries (Sundt 1991). */
export function priced<T extends StopLoss>(terms: T, { mean, sd }: Recoveries, expectedReinstatements = 0): T {
  const { share, loading } = terms;
  if (loading?.onSd && sd === Infinity)
    refuse(['sdLoading'], 'the standard deviation of this layer does not exist: give it a limit');
  const loaded = loading && mean * (1 + loading.onMean) + (loading.onSd ? loading.onSd * sd : 0);
  const premium = loaded === undefined ? terms.premium : (share * loaded) / (1 + expectedReinstatements);
  return { ...terms, premium, expectedLoss: share * mean };
}

function termsOf(
  { retention, limit = Infinity, share = 1, premium, loading, sdLoading }: LayerTreaty,
  below: readonly Placed[],
): StopLoss {
  if ([premium, loading, sdLoading].filter((price) => price !== undefined).length !== 1) {
    refuse(['premium'], 'price the layer in exactly one way: a quoted premium, a loading or an sd loading');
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
    expectedLoss: 0,
    loading: premium === undefined ? { onMean: loading ?? 0, onSd: sdLoading ?? 0 } : undefined,
  };
}

/** The part of an annual total between `from` and `from` + `cap`. */
function recoveriesOf(table: QuantileTable, { mean, variance }: Cumulants, from: number, cap: number): Recoveries {
  const paid = (total: number): number => clamp(total - from, 0, cap);
  // The table ends, and a tail without a variance holds much of its mean beyond that end. What is kept does not.
  const fromWhatIsKept = cap === Infinity && (from <= mean || variance === Infinity);
  const expected = fromWhatIsKept
    ? Math.max(0, mean - expectation(table, (total) => Math.min(total, from)))
    : expectation(table, paid);
  const exists = cap < Infinity || variance < Infinity;
  return {
    mean: expected,
    sd: exists ? Math.sqrt(expectation(table, (total) => square(paid(total) - expected))) : Infinity,
  };
}

function layerOf(
  line: CountedLine,
  treaty: Treaty & { type: 'excess-of-loss' },
  below: Layer[],
  covers: Cover[],
  tables: Tables,
): Layer {
  const terms = termsOf(treaty, below);
  const { retention, limit } = terms;
  if (treaty.reinstatements && limit === Infinity)
    refuse(['reinstatements'], 'an unlimited layer has nothing to reinstate: give it a limit');
  const { aggregateDeductible: deductible = 0, reinstatements = [] } = treaty;
  const cap = treaty.reinstatements ? limit * (1 + reinstatements.length) : Infinity;
  const known = covers.findIndex((other) => other.retention === retention && other.limit === limit);
  const cover = known < 0 ? covers.push({ retention, limit }) - 1 : known;
  const layer = { ...terms, cover, deductible, cap, reinstatements, expectedReinstatements: 0 };
  const claim = severityOf(line.severity);
  const cumulants = compoundCumulants(line.frequency, cededClaim(claim, terms));
  if (!hasAggregateTerms(layer)) {
    const throughTheTop = limit < Infinity ? claim.survival((retention + limit) * (1 - 1e-12)) : 0;
    const fullLossProbability = 1 - chanceOfNone(line.frequency, throughTheTop);
    return priced({ ...layer, fullLossProbability }, { mean: cumulants.mean, sd: Math.sqrt(cumulants.variance) });
  }
  const table = tables.ceded(line, terms);
  const expectedReinstatements = expectation(table, (total) =>
    reinstatementCost(reinstatements, clamp(total - deductible, 0, cap) / limit),
  );
  return priced(
    { ...layer, expectedReinstatements },
    recoveriesOf(table, cumulants, deductible, cap),
    expectedReinstatements,
  );
}

function quotaShareOf(
  line: CountedLine,
  { retention, commission }: Treaty & { type: 'quota-share' },
  tables: Tables,
): Programme['quotaShare'] {
  if (commission.type === 'table') refuse(['commission'], 'cannot be simulated yet');
  if (commission.type !== 'fixed' && (commission.minimum ?? 0) > (commission.maximum ?? 1))
    refuse(['commission', 'minimum'], 'is above the maximum');
  const rateAt = (claims: number): number =>
    commissionRate(commission, claims / line.premium, line.claims.mean / line.premium);
  return {
    retention,
    commission,
    expectedRate: isLinear(commission) ? commission.rate : expectation(tables.retained(line, []), rateAt),
  };
}

/** The claims that the layers and the quota share leave have a known distribution, unless a layer has aggregate terms. */
function pricedStopLoss(
  line: CountedLine,
  terms: StopLoss,
  { layers, quotaShare }: Programme,
  tables: Tables,
): StopLoss {
  if (layers.some(hasAggregateTerms)) return terms;
  const kept = quotaShare?.retention ?? 1;
  const retained = compoundCumulants(line.frequency, retainedClaim(severityOf(line.severity), layers));
  const subject = tables.retained(line, layers).map((total) => total * kept);
  return priced(terms, recoveriesOf(subject, scaledCumulants(retained, kept), terms.retention, terms.limit));
}

/** Checks and prices a strategy's treaties on one line. New per-claim covers are added to `covers`. */
export function programmeOf(
  line: CountedLine,
  treaties: readonly Treaty[],
  covers: Cover[],
  tables: Tables,
): Programme {
  const programme: Programme = { layers: [], stopLosses: [] };
  const each = (add: (treaty: Treaty) => void): void =>
    treaties.forEach((treaty, t) => treaty.line === line.name && within([t], () => add(treaty)));
  each((treaty) => {
    if (treaty.type === 'excess-of-loss')
      programme.layers.push(layerOf(line, treaty, programme.layers, covers, tables));
    if (treaty.type !== 'quota-share') return;
    if (programme.quotaShare) refuse(['type'], `${line.name} already has a quota share in this strategy`);
    programme.quotaShare = quotaShareOf(line, treaty, tables);
  });
  each((treaty) => {
    if (treaty.type === 'stop-loss')
      programme.stopLosses.push(pricedStopLoss(line, termsOf(treaty, programme.stopLosses), programme, tables));
  });
  return programme;
}
