import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { clamp, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { SEGMENT_NAMES } from '#engine/foundation/segments/segments.ts';
import { MCR_CORRIDOR } from '../constants.ts';
import type { Regime } from '../regimes.ts';
import type { FormulaInput } from './schema.ts';
import { rowsOf } from './volumes.ts';

export interface Minimum {
  linear: number;
  floor: number;
  cap: number;
}

/** Art. 250. */
function linearMinimum(
  { segments, provisions = [] }: FormulaInput,
  { minimumFactors }: Regime,
  warnings: Warning[],
): number {
  const unwritten = segments
    .filter(({ writtenPremium }) => writtenPremium === undefined)
    .map(({ segment }) => SEGMENT_NAMES[segment]);
  if (unwritten.length)
    warnings.push(
      checkThis(`No written premium is given for ${listText(unwritten)}, so the linear MCR leaves it out.`, 'MCR'),
    );
  if (minimumFactors.provisional) warnings.push(noteThat('The MCR factors of this regime are provisional.'));
  return sumBy(segments, ({ segment, reserveVolume = 0, writtenPremium = 0 }) => {
    const own = provisions.filter((row) => row.segment === segment);
    const { alpha, beta } = minimumFactors.value[segment];
    const net = own.length ? sumBy(own, ({ summary }) => summary.netBestEstimate) : reserveVolume;
    return (alpha * Math.max(0, net) + beta * Math.max(0, writtenPremium)) / 100;
  });
}

/** Art. 248: the linear MCR, within its corridor and above the absolute floor. */
export function minimumOf(
  input: FormulaInput,
  regime: Regime,
  scr: number,
  warnings: Warning[],
): { minimum: Minimum; mcr: number } {
  const linear = linearMinimum(input, regime, warnings);
  const minimum = { linear, floor: MCR_CORRIDOR.floor * scr, cap: MCR_CORRIDOR.cap * scr };
  if (input.absoluteFloor === undefined) warnings.push(checkThis('No absolute floor is given for the MCR.', 'MCR'));
  const mcr = Math.max(clamp(linear, minimum.floor, minimum.cap), input.absoluteFloor ?? 0);
  const claimsOnly = input.segments
    .filter(({ segment, writtenPremium }) => writtenPremium && rowsOf(segment, input.provisions).length === 0)
    .map(({ segment }) => SEGMENT_NAMES[segment]);
  if (claimsOnly.length) {
    const text = `The linear MCR has no premium provision for ${listText(claimsOnly)}, only the reserve volume. Give the technical provisions to count it.`;
    warnings.push(mcr === linear ? checkThis(text, 'MCR') : noteThat(text));
  }
  return { minimum, mcr };
}
