import { refuse, within } from '#engine/foundation/documents/input-error.ts';
import { clamp } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import type { Cover } from '../claims/claim-bands.ts';
import { expectation, type QuantileTable } from '../claims/compound.ts';
import { chanceOfNone, compoundCumulants, type Cumulants, scaledCumulants } from '../claims/cumulants.ts';
import { severityOf } from '../claims/distributions.ts';
import type { CountedLine } from '../lines/line.ts';
import { cededClaim, retainedClaim } from './claim-parts.ts';
import {
  type Commission,
  commissionRate,
  hasAggregateTerms,
  isLinear,
  type Layer,
  type Programme,
  reinstatementCost,
  type StopLoss,
} from './programme.ts';
import { linesCovered, type Treaty } from './schema.ts';
import { stageOf } from './stage-of.ts';
import type { Tables } from './tables.ts';
import { termsOf, yearlyTermsOf } from './terms.ts';

/** Of a year's recoveries, for the whole layer. */
export interface Recoveries {
  mean: number;
  sd: number;
}

export function refuseSdLoading(): never {
  refuse(['sdLoading'], 'the standard deviation of this layer does not exist: give it a limit');
}

/** The premium and the expected reinstatement premiums together come to the loaded recoveries (Sundt 1991). */
export function priced<T extends StopLoss>(terms: T, { mean, sd }: Recoveries, expectedReinstatements = 0): T {
  const { share, loading } = terms;
  if (loading?.onSd && sd === Infinity) refuseSdLoading();
  const loaded = loading && mean * (1 + loading.onMean) + (loading.onSd ? loading.onSd * sd : 0);
  const premium = loaded === undefined ? terms.premium : (share * loaded) / (1 + expectedReinstatements);
  return { ...terms, premium, expectedLoss: share * mean };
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

/** A layer with aggregate terms, from the distribution of the year's total in it. */
export function onTable(
  layer: Omit<Layer, 'cover'>,
  table: QuantileTable,
  cumulants: Cumulants,
): Recoveries & { expectedReinstatements: number } {
  const { deductible, cap, limit } = layer;
  return {
    ...recoveriesOf(table, cumulants, deductible, cap),
    expectedReinstatements: expectation(table, (total) =>
      reinstatementCost(layer, clamp(total - deductible, 0, cap) / limit),
    ),
  };
}

/** Adds the cover if it is new. */
export function placeAmong(covers: Cover[], { retention, limit }: Cover): number {
  const known = covers.findIndex((other) => other.retention === retention && other.limit === limit);
  return known < 0 ? covers.push({ retention, limit }) - 1 : known;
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
  const layer = { ...terms, ...yearlyTermsOf(treaty), cover: placeAmong(covers, terms), expectedReinstatements: 0 };
  const claim = severityOf(line.severity);
  const cumulants = compoundCumulants(line.frequency, cededClaim(claim, terms));
  if (!hasAggregateTerms(layer)) {
    const throughTheTop = limit < Infinity ? claim.survival((retention + limit) * (1 - 1e-12)) : 0;
    const fullLossProbability = 1 - chanceOfNone(line.frequency, throughTheTop);
    return priced({ ...layer, fullLossProbability }, { mean: cumulants.mean, sd: Math.sqrt(cumulants.variance) });
  }
  const { expectedReinstatements, ...recoveries } = onTable(layer, tables.ceded(line, terms), cumulants);
  return priced({ ...layer, expectedReinstatements }, recoveries, expectedReinstatements);
}

function quotaShareOf(
  line: CountedLine,
  retention: number,
  commission: Commission,
  tables: Tables,
): Programme['quotaShare'] {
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

/** Whether these treaties of one line are the papers': per-claim layers, then a quota share, then stop losses. */
export function isPlain(treaties: readonly Treaty[]): boolean {
  const quotaShares = treaties.filter((treaty) => treaty.type === 'quota-share');
  const inOrder = (a: Treaty, b: Treaty): boolean =>
    Math.sign(stageOf(a) - stageOf(b)) === Math.sign(stageOf({ type: a.type }) - stageOf({ type: b.type }));
  return (
    quotaShares.length <= 1 &&
    quotaShares.every(({ commission }) => commission.type !== 'table') &&
    treaties.every((treaty) => !treaty.profitCommission && treaties.every((other) => inOrder(treaty, other)))
  );
}

/** Checks and prices a strategy's plain treaties on one line. New per-claim covers are added to `covers`. */
export function programmeOf(
  line: CountedLine,
  treaties: readonly Treaty[],
  covers: Cover[],
  tables: Tables,
): Programme {
  const programme: Programme = { layers: [], stopLosses: [] };
  const each = (add: (treaty: Treaty) => void): void =>
    treaties.forEach(
      (treaty, t) =>
        linesCovered(treaty, [line.name]).length > 0 && treaty.type !== 'per-event' && within([t], () => add(treaty)),
    );
  each((treaty) => {
    if (treaty.type === 'excess-of-loss')
      programme.layers.push(layerOf(line, treaty, programme.layers, covers, tables));
    if (treaty.type === 'quota-share' && treaty.commission.type !== 'table')
      programme.quotaShare = quotaShareOf(line, treaty.retention, treaty.commission, tables);
  });
  each((treaty) => {
    if (treaty.type === 'stop-loss')
      programme.stopLosses.push(pricedStopLoss(line, termsOf(treaty, programme.stopLosses), programme, tables));
  });
  return programme;
}
