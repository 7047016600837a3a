import { discountFactors } from '#engine/foundation/curves/discounting.ts';
import { largest, range, ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { aggregate } from '#engine/foundation/numerics/correlation.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { isHealth, segmentCorrelation } from '#engine/foundation/segments/segments.ts';
import { OPERATIONAL, PREMIUM_RESERVE } from '../constants.ts';
import type { Regime } from '../regimes.ts';
import { capitalCosts } from '../risk-margin.ts';
import { HEALTH, joined, MODULES, NON_LIFE } from '../standard-formula/correlations.ts';
import { joinedInSegment, type SegmentRisk } from '../standard-formula/premium-reserve.ts';
import { type LineProvisions, netClaimsOf } from './provisions.ts';

// Art. 37 and 38: the capital of an undertaking that takes over the business, writes no more, and holds no market risk.
// Each year's is built from that year's volumes, as in method 1 of EIOPA's guidelines on technical provisions.

export interface Reference {
  segments: SegmentRisk[];
  /** A whole year's. Only the unexpired part of the year is taken over. */
  catastrophe: number;
  healthCatastrophe: number;
  /** The charge for the reinsurers alone, on these recoverables and this part of a year's relief. */
  defaultCharge(recoverables: number, partOfYear: number): number;
}

export interface Margin {
  riskMargin: number;
  /** In proportion to the margin that each line would have alone. */
  byLine: number[];
  years: { scr: number; cost: number }[];
}

const unexpiredOf = ({ line }: LineProvisions): number => line.unearned + line.future;

/** 3 σ V for some lines of one segment, t years on. By then, unexpired cover has become claims. */
function segmentCharge(lines: LineProvisions[], risk: SegmentRisk, t: number): number {
  const premium = t === 0 ? sumBy(lines, (own) => unexpiredOf(own) * (1 - own.line.cededPremium)) : 0;
  const reserve = Math.max(
    0,
    sumBy(lines, (own) => (t === 0 ? netClaimsOf(own) : (own.runOff.net[t] ?? 0))),
  );
  const spread = PREMIUM_RESERVE.fixedPart + PREMIUM_RESERVE.diversifiablePart * risk.diversification;
  return (
    PREMIUM_RESERVE.multiplier * spread * joinedInSegment(risk.premiumSigma * premium, risk.reserveSigma * reserve)
  );
}

function scrAt(all: LineProvisions[], reference: Reference, t: number): number {
  const partOfYear =
    t > 0
      ? 0
      : Math.min(
          1,
          ratio(
            sumBy(all, unexpiredOf),
            sumBy(all, ({ line }) => line.nextYear),
          ) ?? 0,
        );
  const [general, medical] = [false, true].map((health) => {
    const risks = reference.segments.filter(({ segment }) => isHealth(segment) === health);
    const charges = risks.map((risk) =>
      segmentCharge(
        all.filter(({ segment }) => segment === risk.segment),
        risk,
        t,
      ),
    );
    return {
      premiumReserve: aggregate(charges, segmentCorrelation(risks.map(({ segment }) => segment))),
      lapse: t > 0 ? 0 : sumBy(all, ({ segment, lapse }) => (isHealth(segment) === health ? lapse : 0)),
    };
  });
  const basic = joined(MODULES, {
    market: 0,
    life: 0,
    default: reference.defaultCharge(
      sumBy(all, ({ runOff }) => runOff.recoverable[t] ?? 0),
      partOfYear,
    ),
    nonLife: joined(NON_LIFE, { ...general, catastrophe: partOfYear * reference.catastrophe }),
    health: joined(HEALTH, {
      notSimilarToLife: Math.sqrt(square(medical.premiumReserve) + square(medical.lapse)),
      similarToLife: 0,
      catastrophe: partOfYear * reference.healthCatastrophe,
    }),
  });
  const onPremiums = t > 0 ? 0 : OPERATIONAL.onPremiums * sumBy(all, ({ line }) => line.earned);
  const onProvisions = OPERATIONAL.onProvisions * sumBy(all, ({ runOff }) => runOff.gross[t] ?? 0);
  return basic + Math.min(OPERATIONAL.cap * basic, Math.max(0, onPremiums, onProvisions));
}

/** Always on the basic curve. */
export function marginOf(all: LineProvisions[], reference: Reference, basicRates: number[], regime: Regime): Margin {
  const years = range(largest(all.map(({ runOff }) => runOff.net.length)));
  const factors = discountFactors(
    basicRates,
    years.map((t) => t + 1),
    true,
  );
  const costsOf = (scrs: number[]): number[] =>
    capitalCosts(
      scrs.map((scr, t) => scr * factors[t]),
      regime,
    );
  const scrs = years.map((t) => scrAt(all, reference, t));
  const costs = costsOf(scrs);
  const alone = all.map((own) => {
    const risk = reference.segments.find(({ segment }) => segment === own.segment) as SegmentRisk;
    return sum(costsOf(years.map((t) => segmentCharge([own], risk, t))));
  });
  const [riskMargin, apart] = [sum(costs), sum(alone)];
  return {
    riskMargin,
    byLine: alone.map((own) => riskMargin * (ratio(own, apart) ?? 1 / all.length)),
    years: years.map((t) => ({ scr: scrs[t], cost: costs[t] })),
  };
}
