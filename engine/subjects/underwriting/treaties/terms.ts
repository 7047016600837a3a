import { checkDistinct, refuse, within } from '#engine/foundation/documents/input-error.ts';
import { amountText, percentText } from '#engine/foundation/exhibits/format.ts';
import { product, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { pow } from '#engine/foundation/numerics/elementary.ts';
import type { Cumulants } from '../claims/cumulants.ts';
import { countedParts, expenseCumulants, type Line } from '../lines/line.ts';
import { type Placed, placedAt, retainedCumulants } from './claim-parts.ts';
import type { Layer, StopLoss } from './programme.ts';
import { type Commission, linesCovered, type Treaty } from './schema.ts';
import { stageOf } from './stage-of.ts';

export type LayerTreaty = Exclude<Treaty, { type: 'quota-share' }>;

function checkLines(treaty: Treaty, lines: readonly Line[]): void {
  const { line, type } = treaty;
  const names = lines.map(({ name }) => name);
  if (line !== undefined && treaty.lines) refuse(['lines'], 'give either one line or several');
  if (line === undefined && !treaty.lines && type !== 'per-event') refuse(['line'], 'is needed');
  const named = treaty.lines ?? (line === undefined ? [] : [line]);
  checkDistinct(named, (k) => ['lines', k]);
  named.forEach((name, k) => {
    const place = treaty.lines ? ['lines', k] : ['line'];
    const own =
      lines[names.indexOf(name)] ?? refuse(place, `there is no line "${name}"; the lines are ${names.join(', ')}`);
    if (type === 'excess-of-loss' && countedParts(own).length === 0 && !own.attritional?.severity)
      refuse(
        place,
        `a per-claim layer needs the sizes of claims, and ${name} has only a volatility: give the line its large claims`,
      );
  });
  if (linesHit(treaty, lines).length === 0)
    refuse(['type'], 'a per-event cover needs an event loss table with losses on its lines');
}

/** The places of the lines on which it can pay. */
export function linesHit(treaty: Treaty, lines: readonly Line[]): number[] {
  const covered = linesCovered(
    treaty,
    lines.map(({ name }) => name),
  );
  return lines.flatMap(({ name, events }, l) =>
    covered.includes(name) && (events || treaty.type !== 'per-event') ? l : [],
  );
}

function checkCommission(commission: Commission): void {
  if (commission.type === 'table')
    commission.points.forEach(({ lossRatio, rate }, k, points) => {
      const lower = points.filter((other) => other.lossRatio < lossRatio);
      if (points.findIndex((other) => other.lossRatio === lossRatio) < k)
        refuse(['points', k, 'lossRatio'], `${percentText(lossRatio)} appears twice`);
      if (lower.some((other) => other.rate < rate))
        refuse(['points', k, 'rate'], 'is above the commission at a lower loss ratio, but a sliding scale falls');
    });
  else if (commission.type !== 'fixed' && (commission.minimum ?? 0) > (commission.maximum ?? 1))
    refuse(['minimum'], 'is above the maximum');
}

function indexed<T extends Treaty & { type: 'excess-of-loss' | 'per-event' }>(treaty: T): T {
  const { index, retention, limit, aggregateDeductible, aggregateLimit } = treaty;
  const by = index ? pow(1 + index.rate, index.years) : 1;
  if (Math.abs(by - 1) <= (index?.franchise ?? 0) + 1e-12) return treaty;
  return {
    ...treaty,
    retention: retention * by,
    limit: limit && limit * by,
    aggregateDeductible: aggregateDeductible && aggregateDeductible * by,
    aggregateLimit: aggregateLimit && aggregateLimit * by,
  };
}

/**
 * Clemente, Savelli and Zappa (2015) raise the insurer's safety loading in proportion to the CV that the layer saves.
 * They give the rule in words, and it is read here as λ × (1 + (gross CV − net CV) / gross CV), for the whole layer.
 */
function clementeLoading(treaty: LayerTreaty, [line, ...others]: Line[]): number {
  const { retention, limit = Infinity, premium, sdLoading } = treaty;
  const place = ['clementeRule'];
  if (premium !== undefined || sdLoading !== undefined)
    refuse(place, 'sets the loading, so give no premium or sd loading');
  if (others.length) refuse(place, 'is for a layer on one line');
  if (line.claims.variance === Infinity)
    refuse(place, `needs the CV of ${line.name}, which does not exist: give the claims a policy limit`);
  const base = treaty.loading ?? (line.premium - expenseCumulants(line).mean) / line.claims.mean - 1;
  if (base < 1e-9)
    refuse(
      ['loading'],
      `Clemente’s rule raises a positive loading, and ${treaty.loading === undefined ? `the safety loading of ${line.name}` : 'this'} is ${percentText(base)}: give one to start from`,
    );
  const cv = ({ mean, variance }: Cumulants): number => (mean > 0 ? Math.sqrt(variance) / mean : 0);
  const net = retainedCumulants(line, [{ retention, limit, share: 1 }]);
  return base * (1 + Math.max(0, 1 - cv(net) / cv(line.claims)));
}

/** The treaty as it will apply: checked against the lines, indexed, and with its loading worked out. */
export function inForce(treaty: Treaty, lines: readonly Line[]): Treaty {
  checkLines(treaty, lines);
  if (treaty.type === 'quota-share') within(['commission'], () => checkCommission(treaty.commission));
  if (treaty.type === 'quota-share' || treaty.type === 'stop-loss') return treaty;
  const layer = indexed(treaty);
  if (layer.type === 'per-event' || !layer.clementeRule) return layer;
  return {
    ...layer,
    loading: clementeLoading(
      layer,
      linesHit(layer, lines).map((l) => lines[l]),
    ),
  };
}

/** A layer's amounts and its way of pricing, beside those already on the same claims. */
export function termsOf(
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

export function yearlyTermsOf(
  treaty: LayerTreaty,
): Pick<Layer, 'deductible' | 'cap' | 'reinstatements' | 'reinstatable'> {
  const { limit = Infinity } = treaty;
  if (treaty.type === 'stop-loss') return { deductible: 0, cap: Infinity, reinstatements: [] };
  if (treaty.reinstatements && limit === Infinity)
    refuse(['reinstatements'], 'an unlimited layer has nothing to reinstate: give it a limit');
  const { aggregateDeductible: deductible = 0, aggregateLimit = Infinity, reinstatements = [] } = treaty;
  const cap = Math.min(aggregateLimit, treaty.reinstatements ? limit * (1 + reinstatements.length) : Infinity);
  const reinstatable = treaty.reinstatements && Math.max(0, aggregateLimit / limit - 1);
  return { deductible, cap, reinstatements, reinstatable };
}

/** The share of an immense claim that a line's treaties leave, which decides whether net and ceded moments exist. */
export function tailKept(treaties: readonly Treaty[]): number {
  const taken = (treaty: Treaty): number => {
    if (treaty.type === 'quota-share') return 1 - treaty.retention;
    const isCapped =
      treaty.type === 'per-event' || treaty.limit || ('aggregateLimit' in treaty && treaty.aggregateLimit);
    return isCapped ? 0 : (treaty.share ?? 1);
  };
  const kept = product([...Map.groupBy(treaties, stageOf).values()].map((stage) => 1 - sumBy(stage, taken)));
  return kept > 1e-9 ? kept : 0;
}
