import { refuse } from '#engine/foundation/documents/input-error.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { SEGMENT_NAMES } from '#engine/foundation/segments/segments.ts';
import type { FormulaInput } from '../standard-formula/schema.ts';
import type { Line } from './lines.ts';
import type { Outlook, Renewal } from './outlook.ts';
import { grossOf, type LineProvisions, netClaimsOf, netOf } from './provisions.ts';
import type { SolvencyInput } from './schema.ts';

export type Volumes = Required<Pick<FormulaInput, 'segments' | 'provisions' | 'premiumParts' | 'regions'>>;

/** A line's volume is spread over its countries. One without any lies where its segment's others mostly do. */
function regionsOf(
  { regions = [] }: SolvencyInput,
  lines: LineProvisions[],
  volumeOf: (own: LineProvisions) => number,
): Volumes['regions'] {
  const largest = regions
    .filter(({ name }) => lines.some(({ line }) => line.name === name))
    .sort((a, b) => b.weight - a.weight)[0];
  if (!largest) return [];
  return lines.flatMap((own) => {
    const given = regions.filter(({ name, weight }) => name === own.line.name && weight > 0);
    const rows = given.length ? given : [{ ...largest, weight: 1 }];
    const total = sumBy(rows, ({ weight }) => weight);
    return rows.map(({ region, weight }) => ({
      segment: own.segment,
      region,
      volume: (volumeOf(own) * weight) / total,
    }));
  });
}

/** The standard formula's segments, net of reinsurance, or as if there were none. */
export function volumesOf(
  input: SolvencyInput,
  provisions: LineProvisions[],
  isNet: boolean,
  { renewals, waivesFloor }: Outlook,
): Volumes {
  const bySegment = [...Map.groupBy(provisions, ({ segment }) => segment)];
  input.parameters?.forEach(({ segment }, k) => {
    if (!provisions.some((own) => own.segment === segment))
      refuse(['parameters', k, 'segment'], `no line is in ${SEGMENT_NAMES[segment]}`);
  });
  const renewalOf = (line: Line): Renewal => renewals?.get(line.name) ?? line;
  const total = (lines: LineProvisions[], key: 'nextYear' | 'earned' | 'later' | 'newMultiYear' | 'written'): number =>
    sumBy(lines, ({ line }) => {
      const { cededPremium } = key === 'earned' || key === 'written' ? line : renewalOf(line);
      return line[key] * (isNet ? 1 - cededPremium : 1);
    });
  const floorOf = (lines: LineProvisions[]): number => (waivesFloor ? 0 : total(lines, 'earned'));
  const claimsOf = (own: LineProvisions): number => (isNet ? netClaimsOf(own) : own.claims);
  const volumeOf = (own: LineProvisions): number =>
    Math.max(total([own], 'nextYear'), floorOf([own])) + total([own], 'later') + Math.max(0, claimsOf(own));
  return {
    segments: bySegment.map(([segment, lines]) => {
      const own = input.parameters?.find((given) => given.segment === segment);
      const nonProportionalCover = lines.some(({ line }) => renewalOf(line).hasLayers);
      // Where the 80% rests on a cover, it is part of the relief that the cover gives.
      const withoutCover =
        !isNet && nonProportionalCover && own?.premiumSigma === undefined ? { nonProportionalFactor: 1 } : {};
      return { ...own, segment, writtenPremium: total(lines, 'written'), nonProportionalCover, ...withoutCover };
    }),
    provisions: provisions.map((own) => ({
      segment: own.segment,
      summary: {
        netClaims: claimsOf(own),
        netBestEstimate: netOf(own),
        grossBestEstimate: grossOf(own),
        riskMargin: 0,
      },
    })),
    premiumParts: bySegment.map(([segment, lines]) => ({
      segment,
      nextYear: total(lines, 'nextYear'),
      lastYear: floorOf(lines),
      existing: total(lines, 'later'),
      newShort: 0,
      newLong: total(lines, 'newMultiYear'),
    })),
    regions: bySegment.flatMap(([, lines]) => regionsOf(input, lines, volumeOf)),
  };
}
