import { ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { Sample } from '#engine/foundation/simulation/sample.ts';
import type { Discounting } from './discounting.ts';

/** The present value of a set of payments. */
export interface Valuation {
  origin: string;
  undiscounted: number;
  bestEstimate: number;
  variance: number;
  /** E[V(Z|v)] */
  insuranceVariance: number;
  /** V(E[Z|v]) */
  financialVariance: number;
  cv: number | null;
  insuranceCv: number | null;
  financialCv: number | null;
  /** The plain sample's, as a check on the two parts. */
  simulatedSd: number;
  samplingError: number;
  percentile: number;
}

/** A set of future payments, as expected and as simulated. */
export interface Simulated {
  origin: string;
  /** The expected payments by year. */
  payments: number[];
  /** The fixed payments that `deviation` is measured from. */
  pivot: number[];
  presentValue: Sample;
  /** The present value less that of the pivot, at the same rates. */
  deviation: Sample;
}

/** Formula 5: payments and rates are independent, so their expectations multiply. */
function bestEstimateOf(payments: number[], { expected }: Discounting): number {
  return sumBy(payments, (payment, k) => payment * expected.atPayment[k]);
}

/** Formula 17, E[V(Z|v)]: the deviation's variance, less what the rates alone give it. */
function insuranceVarianceOf({ payments, pivot, deviation }: Simulated, discounting: Discounting): number {
  const fromRates = discounting.varianceOf(payments.map((payment, k) => payment - pivot[k]));
  return Math.max(0, square(deviation.sd) - fromRates);
}

/** D'Ortona, Marcarelli and Melisi (2020), Tables 2 and 4. The financial variance, formula 18, has a closed form. */
export function valuationOf(simulated: Simulated, discounting: Discounting, percentile: number): Valuation {
  const { origin, payments, presentValue, deviation } = simulated;
  const bestEstimate = bestEstimateOf(payments, discounting);
  const insuranceVariance = insuranceVarianceOf(simulated, discounting);
  const financialVariance = discounting.varianceOf(payments);
  const variance = insuranceVariance + financialVariance;
  const cvOf = (part: number): number | null => ratio(Math.sqrt(part), bestEstimate);
  return {
    origin,
    undiscounted: sum(payments),
    bestEstimate,
    variance,
    insuranceVariance,
    financialVariance,
    cv: cvOf(variance),
    insuranceCv: cvOf(insuranceVariance),
    financialCv: cvOf(financialVariance),
    simulatedSd: presentValue.sd,
    samplingError: deviation.meanError,
    percentile: presentValue.quantile(percentile),
  };
}
