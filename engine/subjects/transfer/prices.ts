import { Sample } from '#engine/foundation/simulation/sample.ts';
import type { Transfer } from './schema.ts';
import type { Valuation } from './valuation.ts';

export interface Price {
  premium: number;
  /** The reinsurer's expected loss beyond the premium, expenses aside. */
  expectedDeficit: number;
  deficitProbability: number;
  /** The premium above the best estimate, over the capital that the cedant is relieved of. */
  costOfRelief: number | null;
}

export interface Prices {
  expenses: number;
  percentilePremium: number;
  percentilePremiumError: number;
  percentilePrice: Price;
  quotedPrice?: Price;
  costOfCapital: (Price & { rate: number; loading: number })[];
}

/** What the reinsurer takes on. */
interface Cession {
  ceded: Valuation;
  presentValue: Sample;
  /** Σ SCR(t) · E[v(t + 1)] */
  discountedCapital: number;
  /** The cedant's. */
  relief: number;
}

function priceOf(riskPremium: number, expenses: number, { ceded, presentValue, relief }: Cession): Price {
  const premium = riskPremium + expenses;
  return {
    premium,
    expectedDeficit: presentValue.excess(riskPremium),
    deficitProbability: presentValue.excess(riskPremium + 1e-9 * Math.abs(riskPremium), 0),
    costOfRelief: relief > 0 ? (premium - ceded.bestEstimate) / relief : null,
  };
}

/** The paper's two principles: a percentile (section 3.1), and the best estimate plus the cost of capital (3.2). */
export function pricesOf(cession: Cession, { percentile, expenseLoading, costOfCapital, cover }: Transfer): Prices {
  const { ceded, presentValue, discountedCapital } = cession;
  const expenses = expenseLoading * ceded.bestEstimate;
  return {
    expenses,
    percentilePremium: ceded.percentile + expenses,
    percentilePremiumError: presentValue.quantileError(percentile),
    percentilePrice: priceOf(ceded.percentile, expenses, cession),
    ...(cover.premium !== undefined && { quotedPrice: priceOf(cover.premium - expenses, expenses, cession) }),
    costOfCapital: costOfCapital.map((rate) => {
      const loading = rate * discountedCapital;
      return { rate, loading, ...priceOf(ceded.bestEstimate + loading, expenses, cession) };
    }),
  };
}
