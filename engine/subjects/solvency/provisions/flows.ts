import { range } from '#engine/foundation/numerics/arrays.ts';
import { pow } from '#engine/foundation/numerics/elementary.ts';
import type { ProvisionsInput } from './schema.ts';

/** Undiscounted amounts for future years 1, 2, … */
export interface Flows {
  /** In years from the valuation date. */
  times: number[];
  /** On the claims outstanding, with their expenses. */
  claims: number[];
  /** On the unexpired cover, less its future premiums. */
  premium: number[];
  /** After expected default, less the reinsurer's share of future premiums. */
  recoveries: number[];
  recoveriesOnClaims: number[];
  expectedDefault: number[];
  net: number[];
  /** Net claims and expenses, whatever premiums are still to come. */
  netOutgo: number[];
}

export type FlowsInput = Pick<
  ProvisionsInput,
  'cashFlows' | 'premiumProvision' | 'timing' | 'inflation' | 'expenseRatio'
> & {
  /** Outside a quota share, the ceded share of premiums is not that of claims. */
  recoverables?: ProvisionsInput['recoverables'] & { premiumShare?: number };
};

export function flowsOf(input: FlowsInput): Flows {
  const { cashFlows, premiumProvision: unexpired, recoverables: reinsurance } = input;
  const years = range(Math.max(cashFlows.length, unexpired?.pattern.length ?? 0, reinsurance?.cashFlows?.length ?? 0));
  const times = years.map((k) => k + (input.timing === 'mid-year' ? 0.5 : 1));
  const inflated = (flow: (k: number) => number | undefined): number[] =>
    years.map((k) => (flow(k) ?? 0) * pow(1 + input.inflation, times[k]));

  const exposure = unexpired ? unexpired.unearnedPremium + unexpired.futurePremiums : 0;
  const income = years.map((k) => (k === 0 ? (unexpired?.futurePremiums ?? 0) : 0));
  const expenses = years.map((k) => (k === 0 ? exposure * (unexpired?.expenseRatio ?? 0) : 0));
  const outstanding = inflated((k) => cashFlows[k]);
  const future = inflated((k) => unexpired && exposure * unexpired.lossRatio * (unexpired.pattern[k] ?? 0));
  const claims = outstanding.map((flow) => flow * (1 + input.expenseRatio));
  const premium = future.map((flow, k) => flow * (1 + input.expenseRatio) + (expenses[k] - income[k]));

  const ceded = reinsurance?.share ?? 0;
  const cededIncome = (reinsurance?.premiumShare ?? ceded) * (1 - (reinsurance?.commission ?? 0));
  const onClaims = reinsurance?.cashFlows
    ? inflated((k) => reinsurance.cashFlows?.[k])
    : outstanding.map((flow) => flow * ceded);
  // Formula 17 of Cipra and Hendrych, by year of payment: a recovery is at risk from every default up to its year.
  const lost = years.map((k) =>
    reinsurance ? reinsurance.lossGivenDefault * (1 - pow(1 - reinsurance.defaultProbability, k + 1)) : 0,
  );
  const atRisk = years.map((k) => onClaims[k] + ceded * future[k]);
  const recoveries = atRisk.map((flow, k) => flow * (1 - lost[k]) - cededIncome * income[k]);
  const net = years.map((k) => claims[k] + premium[k] - recoveries[k]);
  return {
    times,
    claims,
    premium,
    recoveries,
    recoveriesOnClaims: onClaims.map((flow, k) => flow * (1 - lost[k])),
    expectedDefault: atRisk.map((flow, k) => flow * lost[k]),
    net,
    netOutgo: net.map((flow, k) => flow + (1 - cededIncome) * income[k]),
  };
}
