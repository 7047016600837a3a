import { ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { aggregate, type Matrix, uniformCorrelation } from '#engine/foundation/numerics/correlation.ts';
import type { Capital } from './capital.ts';
import type { Dependence } from './schema.ts';

/** The papers' two ways of joining the lines' SCRs without a copula, by level. Null where a line's SCR is negative. */
export interface Aggregations {
  squareRootScr?: (number | null)[];
  squareRootScrRatio?: (number | null)[];
  interpolatedScr?: (number | null)[];
  interpolatedScrRatio?: (number | null)[];
}

/**
 * Savelli (2006); Clemente, Savelli and Zappa (2015): how far the correlations lead from independence to full
 * dependence, (S(C) − S(I)) / (S(1) − S(I)), with S the square-root aggregation.
 */
function dependenceWeight(charges: number[], correlation: Matrix): number {
  const correlated = aggregate(charges, correlation);
  const independent = aggregate(charges, uniformCorrelation(charges.length, 0));
  const comonotonic = aggregate(charges, uniformCorrelation(charges.length, 1));
  const span = comonotonic - independent;
  return Math.abs(span) > 1e-9 * comonotonic ? (correlated - independent) / span : 0;
}

// A square root would count a line's sure profit as a risk.
const isNegative = (charge: number): boolean => charge < 0;

export function aggregationsOf(lines: Capital[], independentScr: number[], dependence: Dependence): Aggregations {
  const { correlation, interpolateWithLoadings } = dependence;
  if (!correlation) return {};
  const scrsAt = (k: number): number[] => lines.map(({ scr }) => scr[k]);
  const squareRootScr = independentScr.map((_, k) =>
    scrsAt(k).some(isNegative) ? null : aggregate(scrsAt(k), correlation),
  );
  const interpolatedScr = independentScr.map((independent, k) => {
    const charges = lines.map(({ scr, expectedResult }) => scr[k] + (interpolateWithLoadings ? expectedResult : 0));
    if (charges.some(isNegative)) return null;
    return independent + dependenceWeight(charges, correlation) * (sum(scrsAt(k)) - independent);
  });
  const openingPremium = sumBy(lines, (line) => line.openingPremium);
  const overPremium = (scr: number | null): number | null => ratio(scr, openingPremium);
  return {
    squareRootScr,
    squareRootScrRatio: squareRootScr.map(overPremium),
    interpolatedScr,
    interpolatedScrRatio: interpolatedScr.map(overPremium),
  };
}
