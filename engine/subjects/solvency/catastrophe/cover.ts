import { type Path, refuse, required } from '#engine/foundation/documents/input-error.ts';
import { clamp, sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Charge } from './charge.ts';
import type { Cover } from './schema.ts';

/** What a run of events costs: net = gross − recovery + reinstatement premium. */
export interface Netted {
  gross: number;
  recovery: number;
  reinstatementPremium: number;
  net: number;
}

export type Scenario =
  | 'natural'
  | 'motor'
  | 'fire'
  | 'liability'
  | 'marine'
  | 'credit'
  | 'other'
  | 'nonProportional'
  | 'acceptedCasualty'
  | 'acceptedMarine';

/** One run of a scenario's losses. */
export interface ScenarioLosses {
  scenario: Scenario;
  /** A share of premium is a total, of which the law gives neither the claims nor the events. */
  each: 'event' | 'claim' | 'total';
  gross: number[];
  /** What the document's own covers leave of each, and what it costs to reinstate them. */
  left: number[];
  reinstatementPremium: number;
}

/** Takes a scenario's losses through other treaties than the document's. Where it gives nothing, the document's hold. */
export type Protection = (losses: ScenarioLosses) => Netted | undefined;

/** A charge for one loss, under the protection if it takes the scenario. */
export function protectedCharge<T extends Charge>(
  own: T,
  scenario: Scenario,
  protection?: Protection,
  each: ScenarioLosses['each'] = 'claim',
): T {
  const treated = protection?.({ scenario, each, gross: [own.gross], left: [own.scr], reinstatementPremium: 0 });
  return { ...own, scr: treated?.net ?? own.scr };
}

export function checkCover({ retention, limit, premium, reinstatements = [], quotaShare }: Cover): void {
  if (!quotaShare || retention !== undefined || limit !== undefined || premium || reinstatements.length) {
    required(retention, ['cover', 'retention'], 'the layer');
    if ((premium ?? 0) > required(limit, ['cover', 'limit'], 'the layer'))
      refuse(['cover', 'premium'], 'is more than the layer’s limit');
  }
  reinstatements.forEach((rate, k) => {
    if (rate < 0 || rate > 10) refuse(['cover', 'reinstatements', k], 'must be from 0 to 10 (1,000%)');
    if (rate > 0) required(premium, ['cover', 'premium'], 'paid reinstatements');
  });
}

/** Art. 126: the events are separate, and between them only the contract's reinstatements restore the cover. */
export function throughCover(events: number[], cover: Cover | undefined): Netted {
  const { retention = 0, limit = 0, premium = 0, placed = 1, reinstatements = [], quotaShare } = cover ?? {};
  const ceded = (loss: number, order: 'before' | 'after'): number =>
    quotaShare?.order === order ? Math.min(quotaShare.ceded * loss, quotaShare.eventLimit ?? Infinity) : 0;
  let [used, net] = [0, 0];
  for (const loss of events) {
    const subject = loss - ceded(loss, 'before');
    const inLayer = Math.min(clamp(subject - retention, 0, limit), (reinstatements.length + 1) * limit - used);
    const kept = subject - placed * inLayer;
    used += inLayer;
    net += kept - ceded(kept, 'after');
  }
  const gross = sumBy(events, (loss) => loss);
  const reinstatementPremium =
    placed * premium * sumBy(reinstatements, (rate, k) => rate * clamp(used / limit - k, 0, 1));
  return { gross, recovery: gross - net, reinstatementPremium, net: net + reinstatementPremium };
}

/** The natural perils' events, under the protection if it takes them. */
export function protectedEvents(gross: number[], cover: Cover | undefined, protection?: Protection): Netted {
  const own = throughCover(gross, cover);
  if (!protection) return own;
  const recovered = (count: number): number => throughCover(gross.slice(0, count), cover).recovery;
  const left = gross.map((loss, k) => loss - (recovered(k + 1) - recovered(k)));
  const { reinstatementPremium } = own;
  return protection({ scenario: 'natural', each: 'event', gross, left, reinstatementPremium }) ?? own;
}

/** What is kept of one claim under a layer with free reinstatements. */
export function keptOfClaim(
  claim: number,
  { retention, limit }: { retention?: number; limit?: number },
  path: Path,
): number {
  if (retention === undefined && limit === undefined) return claim;
  return claim - clamp(claim - required(retention, [...path, 'retention'], 'the layer'), 0, limit ?? Infinity);
}
