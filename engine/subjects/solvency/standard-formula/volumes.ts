import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { amountText, listText } from '#engine/foundation/exhibits/format.ts';
import { nameKey } from '#engine/foundation/notation/names.ts';
import { ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { type Segment, SEGMENT_NAMES } from '#engine/foundation/segments/segments.ts';
import { type Regime, SHORT_NAMES } from '../regimes.ts';
import { regionOf } from '../regions.ts';
import type { FormulaInput } from './schema.ts';

// A segment's volume measure: Art. 116, and 147 for health.

export function rowsOf<T extends { segment: Segment }>(segment: Segment, rows: T[] = []): T[] {
  return rows.filter((row) => row.segment === segment);
}

function typedOrBuilt(
  { segments }: FormulaInput,
  index: number,
  field: 'premiumVolume' | 'reserveVolume' | 'diversification',
  [built, source]: [number | undefined, string],
): number | undefined {
  const typed = segments[index][field];
  if (typed !== undefined && built !== undefined)
    refuse(['segments', index, field], `is also given by ${source}: leave it blank here`);
  return typed ?? built;
}

export function volumesOf(
  input: FormulaInput,
  index: number,
  regime: Regime,
  warnings: Warning[],
): { premiumVolume: number; reserveVolume: number } {
  const { segment } = input.segments[index];
  const name = SEGMENT_NAMES[segment];
  const [[parts], provisions] = [rowsOf(segment, input.premiumParts), rowsOf(segment, input.provisions)];
  const fromParts =
    parts &&
    Math.max(parts.nextYear, parts.lastYear) +
      parts.existing +
      parts.newShort +
      regime.multiYearWeight.value * parts.newLong;
  const fromProvisions = provisions.length ? sumBy(provisions, ({ summary }) => summary.netClaims) : undefined;
  const volumes = {
    premium: typedOrBuilt(input, index, 'premiumVolume', [fromParts, 'its parts']),
    reserve: typedOrBuilt(input, index, 'reserveVolume', [fromProvisions, 'the provisions']),
  };
  const [premiumVolume, reserveVolume] = [volumes.premium ?? 0, Math.max(0, volumes.reserve ?? 0)];
  if (premiumVolume + reserveVolume === 0)
    warnings.push(noteThat(`${name} is empty: it has no volume and adds no capital.`));
  else
    for (const [kind, value] of Object.entries(volumes))
      if (value === undefined)
        warnings.push(checkThis(`${name} has no ${kind} volume; it is taken as zero.`, 'SCR', name));
  if ((volumes.reserve ?? 0) < 0) warnings.push(noteThat(`${name}: a negative reserve volume counts as zero.`));
  return { premiumVolume, reserveVolume };
}

type Place = NonNullable<FormulaInput['regions']>[number];

export function byRegion(places: Place[]): Place[][] {
  return [...Map.groupBy(places, ({ region }) => regionOf(region) ?? nameKey(region)).values()];
}

function regionWarnings(name: string, regions: Place[][]): Warning[] {
  const spellings = regions.map((places) => [...new Set(places.map(({ region }) => region))]);
  const joined = spellings
    .filter((places) => places.length > 1)
    .map((places) => noteThat(`${name}: ${listText(places)} lie in one region, ${regionOf(places[0]) ?? places[0]}.`));
  const unknown = spellings.map(([place]) => place).filter((place) => !regionOf(place));
  if (unknown.length === 0 || regions.length === 1) return joined;
  const text = `${name}: ${listText(unknown.map((place) => `“${place}”`))} cannot be placed in Annex III, and each counts as a region of its own. Name the annex’s region, such as Western Europe, or the country.`;
  return [checkThis(text, 'SCR', name), ...joined];
}

/** Annex III: the sum of the regions' squared shares. */
export function diversificationOf(
  input: FormulaInput,
  index: number,
  volume: number,
  regime: Regime,
  warnings: Warning[],
): number {
  const { segment, premiumSigma, reserveSigma } = input.segments[index];
  const name = SEGMENT_NAMES[segment];
  const regions = byRegion(rowsOf(segment, input.regions));
  const volumes = regions.map((places) => sumBy(places, (place) => place.volume));
  const built = ratio(sumBy(volumes, square), square(sum(volumes))) ?? undefined;
  const spread = typedOrBuilt(input, index, 'diversification', [built, 'the regions']) ?? 1;
  const allowed =
    !regime.undiversified.value.includes(segment) && premiumSigma === undefined && reserveSigma === undefined;
  if (allowed && regions.length > 1 && Math.abs(sum(volumes) - volume) > 0.05 * volume)
    warnings.push(
      checkThis(
        `${name}: the regions add up to ${amountText(sum(volumes))}, but the premium and reserve volumes to ${amountText(volume)}. The whole is diversified in the regions’ proportions.`,
        'SCR',
        name,
      ),
    );
  if (allowed) warnings.push(...regionWarnings(name, regions));
  else if (spread < 1)
    warnings.push(
      noteThat(
        `${name}: geographical diversification is not allowed here under the ${SHORT_NAMES[regime.name]} (Annex III), so none is counted.`,
      ),
    );
  return allowed ? spread : 1;
}
