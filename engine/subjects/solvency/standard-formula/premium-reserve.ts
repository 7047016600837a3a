import { checkDistinct, refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { ratio, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { aggregate } from '#engine/foundation/numerics/correlation.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { type Segment, SEGMENT_NAMES, segmentCorrelation } from '#engine/foundation/segments/segments.ts';
import { PREMIUM_RESERVE } from '../constants.ts';
import type { Regime } from '../regimes.ts';
import type { Sigmas } from '../segment-factors.ts';
import type { FormulaInput } from './schema.ts';

export interface SegmentRisk {
  segment: Segment;
  premiumVolume: number;
  reserveVolume: number;
  diversification: number;
  volume: number;
  nonProportionalFactor: number;
  /** After the non-proportional factor. */
  premiumSigma: number;
  reserveSigma: number;
  sigma: number;
  scr: number;
}

export interface PremiumReserve {
  volume: number;
  sigma: number | null;
  scr: number;
  segments: SegmentRisk[];
}

export function nonProportionalFactor(
  { nonProportional: { value } }: Regime,
  segment: Segment,
  covered: boolean,
): number {
  return value.segments.includes(segment) && (covered || !value.needsCover) ? value.factor : 1;
}

/** Art. 115: 3 σ V, at the regime's σ, which is in per cent. */
export function standardCharge({ sigma }: Regime, segment: Segment, risk: keyof Sigmas, volume: number): number {
  return PREMIUM_RESERVE.multiplier * (sigma.value[segment][risk] / 100) * volume;
}

/** Art. 117(2): a segment's premium and reserve risk together. */
export function joinedInSegment(premium: number, reserve: number): number {
  return Math.sqrt(square(premium) + 2 * PREMIUM_RESERVE.correlation * premium * reserve + square(reserve));
}

export function checkSegments(input: FormulaInput): void {
  const listed = input.segments.map(({ segment }) => segment);
  for (const key of ['segments', 'premiumParts', 'adverseDevelopmentCovers'] as const) {
    checkDistinct(
      (input[key] ?? []).map(({ segment }) => segment),
      (i) => [key, i, 'segment'],
    );
  }
  for (const key of ['provisions', 'premiumParts', 'regions', 'adverseDevelopmentCovers'] as const) {
    input[key]?.forEach(
      ({ segment }, i) =>
        listed.includes(segment) || refuse([key, i, 'segment'], `${SEGMENT_NAMES[segment]} is not among the segments`),
    );
  }
}

function coverAdjustment(input: FormulaInput, regime: Regime, segment: Segment, warnings: Warning[]): number {
  const cover = input.adverseDevelopmentCovers?.find((own) => own.segment === segment);
  if (!cover) return 1;
  const [reserve, sigma] = [cover.nominalReserve, regime.sigma.value[segment].reserve / 100];
  const obstacle = !regime.adverseDevelopmentCover.value
    ? `${regime.name} does not recognise it`
    : cover.attachment > (1 + sigma) * reserve && 'it attaches above (1 + σ) times the reserve';
  warnings.push(
    noteThat(
      `${SEGMENT_NAMES[segment]}: the adverse development cover ${obstacle ? `is ignored, because ${obstacle}` : 'is applied by a provisional formula'}.`,
    ),
  );
  if (obstacle) return 1;
  const stress = PREMIUM_RESERVE.multiplier * sigma;
  const recovery = Math.min(reserve * (1 + stress) - cover.attachment, cover.size);
  return Math.max(0, 1 - (recovery * cover.share - cover.additionalPremium) / (stress * reserve));
}

/** Art. 116 and 117, and their twins 147 and 148 for health. */
export function segmentRisk(input: FormulaInput, index: number, regime: Regime, warnings: Warning[]): SegmentRisk {
  const given = input.segments[index];
  const { segment } = given;
  const name = SEGMENT_NAMES[segment];
  const own = <T extends { segment: Segment }>(rows: T[] = []): T[] => rows.filter((row) => row.segment === segment);
  const either = (
    field: 'premiumVolume' | 'reserveVolume' | 'diversification',
    built: number | undefined,
    source: string,
  ): number | undefined => {
    if (given[field] !== undefined && built !== undefined)
      refuse(['segments', index, field], `is also given by ${source}: leave it blank here`);
    return given[field] ?? built;
  };
  const [[parts], provisions, regions] = [own(input.premiumParts), own(input.provisions), own(input.regions)];
  const fromParts =
    parts &&
    Math.max(parts.nextYear, parts.lastYear) +
      parts.existing +
      parts.newShort +
      regime.multiYearWeight.value * parts.newLong;
  const volumes = {
    premium: either('premiumVolume', fromParts, 'its parts'),
    reserve: either(
      'reserveVolume',
      provisions.length ? sumBy(provisions, ({ summary }) => summary.netClaims) : undefined,
      'the provisions',
    ),
  };
  const [premiumVolume, reserveVolume] = [volumes.premium ?? 0, Math.max(0, volumes.reserve ?? 0)];
  if (premiumVolume + reserveVolume === 0)
    warnings.push(noteThat(`${name} is empty: it has no volume and adds no capital.`));
  else
    for (const [kind, value] of Object.entries(volumes))
      if (value === undefined) warnings.push(checkThis(`${name} has no ${kind} volume; it is taken as zero.`));
  if ((volumes.reserve ?? 0) < 0)
    warnings.push(noteThat(`${name}: a negative reserve volume counts as zero (Art. 116(6)).`));

  const byRegion = [...Map.groupBy(regions, ({ region }) => region).values()].map((rows) =>
    sumBy(rows, ({ volume }) => volume),
  );
  const spread =
    either(
      'diversification',
      ratio(
        sumBy(byRegion, (volume) => square(volume)),
        square(sumBy(byRegion, (volume) => volume)),
      ) ?? undefined,
      'the regions',
    ) ?? 1;
  const forced =
    regime.undiversified.value.includes(segment) ||
    given.premiumSigma !== undefined ||
    given.reserveSigma !== undefined;
  if (forced && spread < 1)
    warnings.push(
      noteThat(
        `${name}: geographical diversification is not allowed here under ${regime.name} (Annex III), so DIV is 1.`,
      ),
    );
  const diversification = forced ? 1 : spread;

  const standardPremium = regime.sigma.value[segment].premium / 100;
  const standardReserve = regime.sigma.value[segment].reserve / 100;
  const factor =
    given.nonProportionalFactor ??
    (given.premiumSigma === undefined
      ? nonProportionalFactor(regime, segment, given.nonProportionalCover ?? false)
      : 1);
  const premiumSigma = (given.premiumSigma ?? standardPremium) * factor;
  const reserveSigma = (given.reserveSigma ?? standardReserve) * coverAdjustment(input, regime, segment, warnings);
  const [premium, reserve] = [premiumSigma * premiumVolume, reserveSigma * reserveVolume];
  const sigma = ratio(joinedInSegment(premium, reserve), premiumVolume + reserveVolume) ?? 0;
  const volume =
    (premiumVolume + reserveVolume) * (PREMIUM_RESERVE.fixedPart + PREMIUM_RESERVE.diversifiablePart * diversification);
  return {
    segment,
    premiumVolume,
    reserveVolume,
    diversification,
    volume,
    nonProportionalFactor: factor,
    premiumSigma,
    reserveSigma,
    sigma,
    scr: PREMIUM_RESERVE.multiplier * sigma * volume,
  };
}

/** Art. 115 and 146. */
export function premiumReserve(segments: SegmentRisk[]): PremiumReserve {
  const volume = sumBy(segments, (own) => own.volume);
  const scr = aggregate(
    segments.map((own) => own.scr),
    segmentCorrelation(segments.map(({ segment }) => segment)),
  );
  return { volume, sigma: ratio(scr / PREMIUM_RESERVE.multiplier, volume), scr, segments };
}
