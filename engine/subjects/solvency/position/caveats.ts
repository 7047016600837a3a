import { present } from '#engine/foundation/exhibits/build.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import type { RegionLoss } from '../catastrophe/specified-loss.ts';
import { type RegimeName, REGIMES, SHORT_NAMES } from '../regimes.ts';
import { unexposedText } from './gaps.ts';
import type { Position, Rules } from './position.ts';
import type { SolvencyInput } from './schema.ts';

// What a reader of a ratio must know, in fewer words than the notes that give the detail.

/** In the result of every analysis that shows a position's ratio. Reports print it beside the ratio. */
export interface RatioBasis {
  regime: RegimeName;
  caveats: string[];
}

/** The lines that would have the 80% factor under the 2027 rules, if the user said that they have a cover. */
export const withoutLayers = ({ provisions }: Position): string[] =>
  provisions.flatMap(({ line }) =>
    line.given.hasLayers === undefined && REGIMES['eu-2027'].nonProportional.value.segments.includes(line.segment)
      ? line.name
      : [],
  );

const regionsOf = ({ catastrophe }: Position): RegionLoss[] =>
  catastrophe?.natural.perils.flatMap(({ regions }) => regions) ?? [];

/** Of the rules that a position has used. A typed charge uses none. */
export function provisionalText(input: SolvencyInput, position: Position, { regime, market }: Rules): string {
  const { typed = {}, adverseDevelopmentCovers } = input;
  const manMade = position.catastrophe?.manMade;
  const parts = present([
    typed.market === undefined && position.market && market.caveat !== undefined && 'market risk',
    ...(typed.catastrophe === undefined
      ? [
          regionsOf(position).some(({ provisional }) => provisional) && 'natural perils',
          manMade?.motor.provisional && 'the motor scenario',
          manMade?.marine.provisional && 'the marine scenario',
        ]
      : []),
    Boolean(adverseDevelopmentCovers?.length) && regime.adverseDevelopmentCover.value && 'adverse development covers',
    regime.undiversified.provisional &&
      position.provisions.some(({ segment }) => segment === 'non-proportional-property') &&
      Boolean(input.regions?.length) &&
      'geographical diversification',
    regime.minimumFactors.provisional && 'the MCR',
  ]);
  return parts.length
    ? `Under the ${SHORT_NAMES[regime.name]}, the factors for ${listText(parts, Infinity)} are provisional.`
    : '';
}

/** Those that come from the rules, which a comparison has too. */
export function ruleCaveats(input: SolvencyInput, position: Position, rules: Rules): string[] {
  const uncovered = rules.regime.name === 'eu-2027' ? withoutLayers(position) : [];
  return [
    provisionalText(input, position, rules),
    uncovered.length > 0
      ? `Under the 2027 rules, premium risk lacks the 80% factor for ${listText(uncovered)}, since no excess of loss cover is declared. With one, that ratio would be higher.`
      : '',
  ].filter(Boolean);
}

export function caveatsOf(input: SolvencyInput, position: Position, rules: Rules): string[] {
  const isBounded =
    input.typed?.catastrophe === undefined && regionsOf(position).some(({ basis }) => basis === 'highest-weight');
  return [
    unexposedText(input, position),
    isBounded ? 'The loss from natural perils is an upper bound, since exposures are not given by zone.' : '',
    ...ruleCaveats(input, position, rules),
  ].filter(Boolean);
}
