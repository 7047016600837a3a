import { amountText } from '#engine/foundation/exhibits/format.ts';
import { PREMIUM_RESERVE } from '../solvency/constants.ts';
import type { SolvencyInput } from '../solvency/position/schema.ts';
import { REGIMES } from '../solvency/regimes.ts';
import type { Covered } from './covered.ts';
import type { Transfer } from './schema.ts';

// Whether the rules of 2027 reduce a segment's reserve σ for a cover: Art. 117(4) and (5).

type Recognised = NonNullable<SolvencyInput['adverseDevelopmentCovers']>[number];

export type Recognition = { cover: Recognised; obstacle?: undefined } | { cover?: undefined; obstacle: string };

export function recognitionOf(
  { share, attachment, limit = Infinity, additionalPremium = 0 }: Transfer['cover'],
  { stated, lines, reserve }: Covered,
): Recognition {
  const [{ segment }] = lines;
  const sigma = REGIMES['eu-2027'].sigma.value[segment].reserve / 100;
  if (attachment === 0 && limit === Infinity) return { obstacle: 'a proportional transfer lowers the volume instead' };
  if (lines.some((line) => line.segment !== segment)) return { obstacle: 'the cover spans several segments' };
  if (stated.position.provisions.filter((own) => own.segment === segment).length > lines.length)
    return { obstacle: 'the cover leaves out a line of its segment' };
  if (stated.input.adverseDevelopmentCovers?.some((own) => own.segment === segment))
    return { obstacle: 'the position already has a cover on this segment' };
  if (attachment > (1 + sigma) * reserve)
    return {
      obstacle: `it attaches above (1 + σ) times the reserve, which is ${amountText(Math.round((1 + sigma) * reserve))}`,
    };
  const stress = PREMIUM_RESERVE.multiplier * sigma;
  const top = Math.min(attachment + limit, (1 + stress) * reserve);
  if (attachment >= reserve)
    return {
      cover: { segment, nominalReserve: reserve, attachment, size: top - attachment, share, additionalPremium },
    };
  // The part below the reserve has already left the volume, and its stress must not be taken off twice.
  const below = share * (Math.min(top, reserve) - attachment);
  const [kept, size] = [reserve - below, share * Math.max(0, top - reserve) - stress * below];
  if (size <= 1e-9 * reserve) return { obstacle: 'the lower volume already gives all the relief that the layer would' };
  return { cover: { segment, nominalReserve: kept, attachment: kept, size, share: 1, additionalPremium } };
}
