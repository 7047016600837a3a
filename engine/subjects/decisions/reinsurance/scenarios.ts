import { clamp, sum } from '#engine/foundation/numerics/arrays.ts';
import type { Segment } from '#engine/foundation/segments/segments.ts';
import type { Netted, Protection, Scenario } from '../../solvency/catastrophe/cover.ts';
import { SCENARIOS } from '../../solvency/position/schema.ts';
import { reinstatementCost } from '../../underwriting/treaties/programme.ts';
import { linesCovered, type Strategy, type Treaty } from '../../underwriting/treaties/schema.ts';
import { stageOf } from '../../underwriting/treaties/stage-of.ts';
import { yearlyTermsOf } from '../../underwriting/treaties/terms.ts';

// The standard formula's catastrophe scenarios, taken through a programme.

type Layer = Treaty & { type: 'excess-of-loss' | 'per-event' };

/** A treaty with what it costs, which prices its reinstatements. */
export interface Priced {
  treaty: Treaty;
  premium: number;
}

/** The line that bears a scenario, and whether any of the programmes has a layer that could meet it. */
export interface Bearer {
  scenario: Scenario;
  line: string;
  isTreated: boolean;
}

const TREATED: Scenario[] = ['natural', 'motor', 'fire', 'liability', 'marine', 'other'];

/** A storm is many small claims, and a fire is one risk, so each meets one kind of layer. */
const layerTypeOf = (scenario: Scenario): Layer['type'] => (scenario === 'natural' ? 'per-event' : 'excess-of-loss');

/** The largest line of the segment that usually bears each scenario. */
export function bearersOf(
  lines: { name: string; segment: Segment; nextYear: number }[],
  strategies: Strategy[],
): Bearer[] {
  const [bySize, names] = [lines.toSorted((a, b) => b.nextYear - a.nextYear), lines.map(({ name }) => name)];
  const treaties = strategies.flatMap((strategy) => strategy.treaties);
  return TREATED.flatMap((scenario) => {
    const [line] = SCENARIOS[scenario][1].flatMap((segment) => bySize.filter((own) => own.segment === segment));
    const meets = (treaty: Treaty): boolean =>
      treaty.type === layerTypeOf(scenario) && linesCovered(treaty, names).includes(line.name);
    return line ? { scenario, line: line.name, isTreated: treaties.some(meets) } : [];
  });
}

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
export function throughTreaties(losses: number[], treaties: Priced[], layerType: Layer['type']): Netted {
  const stages = Map.groupBy(
    treaties.toSorted((a, b) => stageOf(a.treaty) - stageOf(b.treaty)),
    ({ treaty }) => stageOf(treaty),
  );
  let [kept, reinstatementPremium] = [losses, 0];
  for (const stage of stages.values()) {
    const subject = kept;
    for (const { treaty, premium } of stage) {
      if (treaty.type === 'quota-share') kept = kept.map((loss, k) => loss - (1 - treaty.retention) * subject[k]);
      else if (treaty.type === layerType) {
        const { ceded, reinstated } = throughLayer(subject, treaty, treaty.premium ?? premium);
        kept = kept.map((loss, k) => loss - ceded[k]);
        reinstatementPremium += reinstated;
      }
    }
  }
  const [gross, net] = [sum(losses), sum(kept)];
  return { gross, recovery: gross - net, reinstatementPremium, net: net + reinstatementPremium };
}

export function protectionOf(treaties: Priced[], bearers: Bearer[], lineNames: string[]): Protection {
  return (scenario, losses) => {
    const bearer = bearers.find((own) => own.scenario === scenario && own.isTreated);
    const covers = ({ treaty }: Priced): boolean => linesCovered(treaty, lineNames).includes(bearer?.line ?? '');
    return bearer && throughTreaties(losses, treaties.filter(covers), layerTypeOf(scenario));
  };
}
