import { checkDistinct, refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { ratio, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { aggregate } from '#engine/foundation/numerics/correlation.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { type Segment, SEGMENT_NAMES, segmentCorrelation } from '#engine/foundation/segments/segments.ts';
import { PREMIUM_RESERVE } from '../constants.ts';
import { type Regime, SHORT_NAMES } from '../regimes.ts';
import type { Sigmas } from '../segment-factors.ts';
import type { FormulaInput } from './schema.ts';
import { diversificationOf, volumesOf } from './volumes.ts';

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
    ? `the ${SHORT_NAMES[regime.name]} do not recognise it`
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

/** An own σ is net already. Art. 218(2) does not let it be reduced by an own factor as well. */
function factorOf(given: FormulaInput['segments'][number], regime: Regime, warnings: Warning[]): number {
  const { segment, premiumSigma, nonProportionalFactor: own, nonProportionalCover = false } = given;
  if (premiumSigma === undefined) return own ?? nonProportionalFactor(regime, segment, nonProportionalCover);
  const name = SEGMENT_NAMES[segment];
  if (own !== undefined && own !== 1)
    warnings.push(
      checkThis(
        `${name}: the own premium σ is net of reinsurance, so the non-proportional factor is not applied to it. Keep one of the two.`,
        'SCR',
        name,
      ),
    );
  return 1;
}

/** Art. 116 and 117, and their twins 147 and 148 for health. */
export function segmentRisk(input: FormulaInput, index: number, regime: Regime, warnings: Warning[]): SegmentRisk {
  const given = input.segments[index];
  const { segment } = given;
  const { premiumVolume, reserveVolume } = volumesOf(input, index, regime, warnings);
  const diversification = diversificationOf(input, index, premiumVolume + reserveVolume, regime, warnings);
  const standardPremium = regime.sigma.value[segment].premium / 100;
  const standardReserve = regime.sigma.value[segment].reserve / 100;
  const factor = factorOf(given, regime, warnings);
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
