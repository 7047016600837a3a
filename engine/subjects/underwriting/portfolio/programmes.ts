import { within } from '#engine/foundation/documents/input-error.ts';
import { countedParts, isCounted, type Line } from '../lines/line.ts';
import { expectedNet } from '../treaties/expected-net.ts';
import { plainFlows } from '../treaties/flows.ts';
import { inuringOf } from '../treaties/inuring.ts';
import { isPlain, programmeOf } from '../treaties/pricing.ts';
import type { Programme } from '../treaties/programme.ts';
import type { Treaty } from '../treaties/schema.ts';
import { type Placing, tiedGroups } from '../treaties/stages.ts';
import type { Flows, Inuring } from '../treaties/steps.ts';
import type { Tables } from '../treaties/tables.ts';
import { linesHit, tailKept } from '../treaties/terms.ts';
import type { LinePlan } from './gross-years.ts';
import type { PremiumParameters } from './model.ts';

const GROSS: Programme = { layers: [], stopLosses: [] };

const linesOf = (group: readonly Placing[]): number[] =>
  [...new Set(group.flatMap(({ lines }) => lines))].sort((a, b) => a - b);

export const treatiesOn = (l: number, placings: readonly Placing[]): Treaty[] =>
  placings.filter(({ lines }) => lines.includes(l)).map(({ treaty }) => treaty);

/**
 * Each line's distinct programmes, and which of them each strategy has. The papers' treaties on the papers' line are a
 * plain programme, with closed forms and a self-check. Any others are an inuring order.
 */
export function programmesOf(
  given: readonly Line[],
  all: readonly Treaty[][],
  tables: Tables,
): Pick<PremiumParameters, 'lines' | 'inurings' | 'strategies' | 'groups'> {
  const lines = given.map((line): LinePlan => ({ ...line, covers: [], programmes: [GROSS] }));
  const groups = all.map((treaties) =>
    tiedGroups(treaties.map((treaty, t) => ({ treaty, t, lines: linesHit(treaty, given) }))),
  );
  const inurings: Inuring[] = [];
  const strategies = all.map(() => lines.map(() => 0));

  const add = (group: Placing[], treaties: Treaty[]): Inuring['members'] => {
    const places = linesOf(group);
    const first = lines[places[0]];
    if (places.length === 1 && isCounted(first) && isPlain(group.map(({ treaty }) => treaty)))
      return [
        { line: places[0], programme: first.programmes.push(programmeOf(first, treaties, first.covers, tables)) - 1 },
      ];
    const members = places.map((line) => {
      const inured = {
        inuring: inurings.length,
        means: expectedNet(lines[line], GROSS),
        bounded: tailKept(treatiesOn(line, group)) === 0,
      };
      return { line, programme: lines[line].programmes.push({ ...GROSS, inured }) - 1 };
    });
    inurings.push({ members, ...inuringOf(group, lines, tables) });
    return members;
  };

  const byFirstLine = groups.map((own) => new Map(own.map((group) => [linesOf(group)[0], group])));
  // Line by line, so that the tables of one are still kept when its next strategy needs them.
  lines.forEach((line, l) => {
    if (line.frequency && !line.large) line.table = tables.retained(countedParts(line)[0], []);
    const known = new Map<string, Inuring['members']>();
    all.forEach((treaties, s) => {
      const group = byFirstLine[s].get(l);
      if (!group) return;
      const key = JSON.stringify(group.map(({ treaty }) => treaty));
      const members = known.get(key) ?? within(['strategies', s - 1, 'treaties'], () => add(group, treaties));
      known.set(key, members);
      for (const member of members) strategies[s][member.line] = member.programme;
    });
  });
  return { lines, inurings, strategies, groups };
}

/** Of each of a strategy's treaties, in the document's order. Gross is strategy 0. */
export function treatyFlows({ lines, inurings, strategies, groups }: PremiumParameters, s: number): Flows[] {
  const flows: Flows[] = [];
  for (const group of groups[s]) {
    const [l] = group[0].lines;
    const programme = lines[l].programmes[strategies[s][l]];
    if (programme.inured)
      for (const step of inurings[programme.inured.inuring].stages.flat()) flows[group[step.place].t] = step.flows;
    else plainFlows(lines[l], programme, treatiesOn(l, group)).forEach((own, k) => (flows[group[k].t] = own));
  }
  return flows;
}
