import { clamp, sum } from '#engine/foundation/numerics/arrays.ts';
import type { Netted, Protection, ScenarioLosses } from '../../solvency/catastrophe/cover.ts';
import { reinstatementCost } from '../../underwriting/treaties/programme.ts';
import { linesCovered, type Treaty } from '../../underwriting/treaties/schema.ts';
import { stageOf } from '../../underwriting/treaties/stage-of.ts';
import { yearlyTermsOf } from '../../underwriting/treaties/terms.ts';
import type { Bearer } from './bearers.ts';

// The standard formula's catastrophe scenarios, taken through a programme.

type Layer = Treaty & { type: 'excess-of-loss' | 'per-event' };

/** A treaty with what it costs, which prices its reinstatements. */
export interface Priced {
  treaty: Treaty;
  premium: number;
}

/** A storm is many small claims, and a fire is one risk, so each meets one kind of layer. A total meets neither. */
export const LAYER_TYPES: Record<ScenarioLosses['each'], Layer['type'] | undefined> = {
  event: 'per-event',
  claim: 'excess-of-loss',
  total: undefined,
};

function throughLayer(losses: number[], layer: Layer, premium: number): { ceded: number[]; reinstated: number } {
  const [{ retention, limit = Infinity, share = 1 }, terms] = [layer, yearlyTermsOf(layer)];
  let [inLayer, paid] = [0, 0];
  const ceded = losses.map((loss) => {
    const before = paid;
    inLayer += clamp(loss - retention, 0, limit);
    paid = clamp(inLayer - terms.deductible, 0, terms.cap);
    return share * (paid - before);
  });
  return { ceded, reinstated: premium * reinstatementCost(terms, paid / limit) };
}

/** In their inuring order. A stop loss depends on the rest of the year, so it is given no credit. */
export function throughTreaties(losses: number[], treaties: Priced[], layerType?: Layer['type']): Netted {
  const stages = Map.groupBy(
    treaties.toSorted((a, b) => stageOf(a.treaty) - stageOf(b.treaty)),
    ({ treaty }) => stageOf(treaty),
  );
  let [kept, reinstatementPremium] = [losses, 0];
  for (const stage of stages.values()) {
    const subject = kept;
    for (const { treaty, premium } of stage) {
      if (treaty.type === 'quota-share') kept = kept.map((loss, k) => loss - (1 - treaty.retention) * subject[k]);
      else if (layerType && treaty.type === layerType) {
        const { ceded, reinstated } = throughLayer(subject, treaty, treaty.premium ?? premium);
        kept = kept.map((loss, k) => loss - ceded[k]);
        reinstatementPremium += reinstated;
      }
    }
  }
  const [gross, net] = [sum(losses), sum(kept)];
  return { gross, recovery: gross - net, reinstatementPremium, net: net + reinstatementPremium };
}

/** A scenario that no line of the portfolio bears is left as the position has it. */
export function protectionOf(treaties: Priced[], bearers: Bearer[], lineNames: string[]): Protection {
  return (losses) => {
    const { line, isKept } = bearers.find(({ scenario }) => scenario === losses.scenario) ?? {};
    if (line === undefined) return undefined;
    const own = treaties.filter(({ treaty }) => linesCovered(treaty, lineNames).includes(line));
    const netted = throughTreaties(isKept ? losses.left : losses.gross, own, LAYER_TYPES[losses.each]);
    if (!isKept) return netted;
    const gross = sum(losses.gross);
    return {
      gross,
      recovery: gross - netted.gross + netted.recovery,
      reinstatementPremium: netted.reinstatementPremium + losses.reinstatementPremium,
      net: netted.net + losses.reinstatementPremium,
    };
  };
}
