import { lognormalQuantile } from '#engine/foundation/numerics/special.ts';
import { Sample } from '#engine/foundation/simulation/sample.ts';
import type { Layout } from './model.ts';
import type { Valuation } from './valuation.ts';

export const SCR_LEVEL = 0.995;

export interface ReinsurerCapital {
  scr: number;
  scrError: number;
  /** At the expected discount factors. */
  reserve: number;
  /** On the expected payments. */
  interestRate: number;
}

export interface CedantCapital {
  scrBefore: number;
  scrAfter: number;
  relief: number;
}

const aboveMean = (presentValue: Sample): number => presentValue.quantile(SCR_LEVEL) - presentValue.mean;

/** Fixed payments at random rates are a sum of close lognormals, taken as one with the same two moments. */
function interestRateRisk({ bestEstimate, financialCv }: Valuation): number {
  const quantile = financialCv === null ? 0 : lognormalQuantile(bestEstimate, financialCv, SCR_LEVEL);
  return Math.max(0, quantile - bestEstimate);
}

/** The 99.5% quantile of the ceded present value, less its best estimate. */
export function reinsurerCapital(ceded: Valuation, drawn: Layout<Sample>): ReinsurerCapital {
  return {
    scr: Math.max(0, drawn.ceded.quantile(SCR_LEVEL) - ceded.bestEstimate),
    scrError: drawn.ceded.quantileError(SCR_LEVEL),
    reserve: aboveMean(drawn.reserveRisk),
    interestRate: interestRateRisk(ceded),
  };
}

export function cedantCapital({ gross, retained }: Layout<Sample>): CedantCapital {
  const scrBefore = aboveMean(gross);
  const scrAfter = aboveMean(retained);
  return { scrBefore, scrAfter, relief: scrBefore - scrAfter };
}
