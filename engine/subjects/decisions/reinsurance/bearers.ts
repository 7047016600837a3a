import { listText } from '#engine/foundation/exhibits/format.ts';
import { sum } from '#engine/foundation/numerics/arrays.ts';
import { catastropheRisk } from '../../solvency/catastrophe/catastrophe.ts';
import type { ScenarioLosses, Scenario } from '../../solvency/catastrophe/cover.ts';
import type { Stated } from '../../solvency/position/linked.ts';
import { BORNE, type ReinsuranceInput } from './schema.ts';

// Which line's treaties meet each of the position's catastrophe scenarios. No programme has a say in it.

export interface Bearer {
  scenario: Scenario;
  /** Absent where the portfolio has no line in the scenario's segments. */
  line?: string;
  /** Whether the position has a cover of its own for it, and whether that stays under every programme. */
  isCovered: boolean;
  isKept: boolean;
}

/** Every run of losses that the position's catastrophe charge is made of. */
export function lossesOf({ input, rules }: Stated): ScenarioLosses[] {
  const { catastrophe, currency, statutoryUnit, typed } = input;
  const all: ScenarioLosses[] = [];
  if (catastrophe && typed?.catastrophe === undefined)
    catastropheRisk(
      { ...catastrophe, kind: 'catastrophe-risk', currency, statutoryUnit },
      rules.catastrophe,
      (losses) => void all.push(losses),
    );
  return all.filter(({ gross }) => sum(gross) > 0);
}

/** The portfolio's lines that could bear a scenario: by its segments in their order, and the largest first. */
export function linesFor(scenario: Scenario, { lines }: ReinsuranceInput, { position }: Stated): string[] {
  const bySize = position.provisions
    .map(({ line }) => line)
    .filter(({ name }) => lines.some((own) => own.name === name))
    .sort((a, b) => b.nextYear - a.nextYear);
  return BORNE[scenario][1].flatMap((segment) => bySize.flatMap((own) => (own.segment === segment ? own.name : [])));
}

export function bearersOf(input: ReinsuranceInput, stated: Stated): Bearer[] {
  return [...Map.groupBy(lossesOf(stated), ({ scenario }) => scenario)].map(([scenario, runs]) => {
    const line = linesFor(scenario, input, stated).at(0);
    const isCovered = runs.some(({ gross, left }) => sum(left) < sum(gross));
    const isKept = isCovered && (line === undefined || Boolean(input.keptCovers?.[scenario]));
    return { scenario, line, isCovered, isKept };
  });
}

/** In words for the middle of a sentence. */
export const scenariosText = (bearers: Bearer[]): string =>
  listText(
    bearers.map(({ scenario }) => BORNE[scenario][0].toLowerCase()),
    Infinity,
  );
