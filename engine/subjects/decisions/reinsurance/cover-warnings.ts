import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { sum } from '#engine/foundation/numerics/arrays.ts';
import type { ScenarioLosses } from '../../solvency/catastrophe/cover.ts';
import type { Stated } from '../../solvency/position/linked.ts';
import { linesCovered, type Treaty } from '../../underwriting/treaties/schema.ts';
import { type Bearer, bearersOf, linesFor, lossesOf, scenariosText } from './bearers.ts';
import { LAYER_TYPES, throughTreaties } from './scenarios.ts';
import { KEPT_COVERS, type ReinsuranceInput } from './schema.ts';

/** A quota share that leaves no more than this much of what the position's cover leaves is taken to be that cover. */
const ALIKE = 1.05;

/** What the catastrophe charge of the programmes does not credit, or may credit twice. The position's covers are looked for in `programme`. */
export function coverWarnings(input: ReinsuranceInput, stated: Stated, programme = input.expiring): Warning[] {
  const { strategies = [] } = input;
  const [names, bearers, losses] = [input.lines.map(({ name }) => name), bearersOf(input, stated), lossesOf(stated)];
  const on = (line: string | undefined, treaties: Treaty[]): Treaty[] =>
    treaties.filter((treaty) => line !== undefined && linesCovered(treaty, names).includes(line));
  const runsOf = ({ scenario }: Bearer): ScenarioLosses[] => losses.filter((own) => own.scenario === scenario);
  const hasLayer = (bearer: Bearer, treaties: Treaty[]): boolean =>
    on(bearer.line, treaties).some(({ type }) => runsOf(bearer).some(({ each }) => LAYER_TYPES[each] === type));
  const replaces = (bearer: Bearer, treaties: Treaty[]): boolean => {
    const shares = on(bearer.line, treaties).map((treaty) => ({ treaty, premium: 0 }));
    return (
      hasLayer(bearer, treaties) ||
      runsOf(bearer).every(({ gross, left }) => throughTreaties(gross, shares).net <= ALIKE * sum(left))
    );
  };
  const all = strategies.flatMap(({ treaties }) => treaties);
  const inForce = strategies.filter(({ name }) => programme === undefined || name === programme);

  const lost = bearers.filter(
    (own) => own.isCovered && !own.isKept && !inForce.some(({ treaties }) => replaces(own, treaties)),
  );
  const sharesTwice = ({ scenario, line }: Bearer): boolean =>
    scenario === 'natural' &&
    stated.input.catastrophe?.cover?.quotaShare !== undefined &&
    on(line, all).some(({ type }) => type === 'quota-share');
  const doubled = bearers.filter((own) => own.isKept && (hasLayer(own, all) || sharesTwice(own)));
  const unborne = bearers.filter(({ line }) => line === undefined);
  const shared = bearers.filter(({ scenario }) => linesFor(scenario, input, stated).length > 1);
  const stopLoss = all.some(({ type }) => type === 'stop-loss');
  return present([
    lost.length > 0 &&
      checkThis(
        `The solvency position has covers for ${scenariosText(lost)} that ${programme === undefined ? 'no programme has' : `“${programme}” lacks`}. Here they count only if added to a programme, or ticked in “${KEPT_COVERS}”.`,
        'Solvency ratio',
        'SCR, standard formula',
      ),
    doubled.length > 0 &&
      checkThis(
        `For ${scenariosText(doubled)}, the position’s cover stays and a programme has one of the same kind. Both are counted, which is wrong if they are one cover.`,
        'Solvency ratio',
        'SCR, standard formula',
      ),
    unborne.length > 0 &&
      all.length > 0 &&
      noteThat(
        `No programme is credited on the catastrophe scenarios for ${scenariosText(unborne)}: the portfolio has no line in their segments.`,
      ),
    shared.length > 0 &&
      all.length > 0 &&
      noteThat(
        `Several lines could bear a catastrophe scenario. Only the treaties of one are credited: ${shared.map((own) => `${own.line} for ${scenariosText([own])}`).join('; ')}.`,
      ),
    bearers.length > 0 && stopLoss && noteThat('A stop loss is given no credit on the catastrophe scenarios.'),
  ]);
}
