import type { Sample } from '#engine/foundation/simulation/sample.ts';
import type { Totals } from './model.ts';

export const RETURN_PERIODS = [5, 10, 20, 50, 100, 200];

/** What is exceeded once in so many years. */
export interface ReturnPeriod {
  years: number;
  /** Net of the strategy. */
  claims: number;
  /** The underwriting loss; negative for a profit. */
  loss: number;
}

export const levelOf = (years: number): number => (years - 1) / years;

/** The body of a distribution settles long before its tail, so no more years than this are kept for it. */
export const BODY_YEARS = 131_072;

/** From all the years where they are kept, which is from the lowest confidence level on. */
export function returnPeriodsOf(totals: Totals<Sample>, keptFrom: number): ReturnPeriod[] {
  return RETURN_PERIODS.map((years) => {
    const level = levelOf(years);
    const { claims, loss } = level >= keptFrom ? totals : totals.body;
    return { years, claims: claims.quantile(level), loss: loss.quantile(level) };
  });
}
