import { ratio } from '#engine/foundation/numerics/arrays.ts';
import { Sample } from '#engine/foundation/simulation/sample.ts';
import type { Moments } from './moments.ts';

export interface Capital {
  name: string;
  /** Gross B₀, the base of the capital ratios. */
  openingPremium: number;
  netPremium: number;
  claims: Moments;
  /** Null where no premium is kept. */
  combinedRatio: Moments | null;
  expectedResult: number;
  scr: number[];
  scrError: number[];
  scrRatio: number[];
  tvar: number[];
  tvarError: number[];
  tvarRatio: number[];
  returnOnCapital: (number | null)[];
}

/** One plus the underwriting loss over the expected net premium. */
function combinedRatioOf(loss: Moments, netPremium: number): Moments | null {
  if (!(netPremium > 0)) return null;
  const mean = 1 + loss.mean / netPremium;
  const sd = ratio(loss.sd, netPremium);
  return { ...loss, mean, sd, cv: ratio(sd, mean), meanError: loss.meanError && loss.meanError / netPremium };
}

/** Clemente, Savelli and Zappa (2015): the SCR is the quantile of the year's underwriting loss. */
export function capitalOf(
  business: Pick<Capital, 'name' | 'openingPremium' | 'netPremium' | 'claims'>,
  loss: Moments,
  simulatedLoss: Sample,
  levels: number[],
): Capital {
  const { quantiles, quantileErrors, tailMeans, tailMeanErrors } = simulatedLoss.distribution(levels);
  const overPremium = (amount: number): number => amount / business.openingPremium;
  return {
    ...business,
    combinedRatio: combinedRatioOf(loss, business.netPremium),
    expectedResult: -loss.mean,
    scr: quantiles,
    scrError: quantileErrors,
    scrRatio: quantiles.map(overPremium),
    tvar: tailMeans,
    tvarError: tailMeanErrors,
    tvarRatio: tailMeans.map(overPremium),
    returnOnCapital: quantiles.map((scr) => (scr > 0 ? -loss.mean / scr : null)),
  };
}
