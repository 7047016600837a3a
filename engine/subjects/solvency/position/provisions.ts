import { discountFactors } from '#engine/foundation/curves/discounting.ts';
import { openingValues } from '#engine/foundation/curves/run-off.ts';
import { range, sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Segment } from '#engine/foundation/segments/segments.ts';
import { LAPSE_RATE, REINSURANCE_LOSS } from '../constants.ts';
import { flowsOf } from '../provisions/flows.ts';
import type { Line } from './lines.ts';
import type { SolvencyInput } from './schema.ts';

export interface Valued {
  claims: number;
  premium: number;
  /** After expected default. Those on premiums are after the reinsurers' share of future premiums, less commission. */
  claimsRecoverable: number;
  premiumRecoverable: number;
  expectedDefault: number;
  undiscounted: number;
  lapse: number;
}

export interface LineProvisions extends Valued {
  line: Line;
  segment: Segment;
  /** Net and undiscounted, by future year. */
  netFlows: number[];
  /** What is still to come at the start of each year, as it is valued then. */
  runOff: { net: number[]; gross: number[]; recoverable: number[] };
}

export const netClaimsOf = ({ claims, claimsRecoverable }: Valued): number => claims - claimsRecoverable;
export const grossOf = ({ claims, premium }: Valued): number => claims + premium;
export const recoverableOf = ({ claimsRecoverable, premiumRecoverable }: Valued): number =>
  claimsRecoverable + premiumRecoverable;
export const netOf = (own: Valued): number => grossOf(own) - recoverableOf(own);

export function provisionsOf(
  line: Line,
  spotRates: number[],
  timing: SolvencyInput['timing'],
  defaultProbability: number,
): LineProvisions {
  const { book, unearned, future, lossRatio, expenseRatio, cededClaims, cededPremium, commission } = line;
  const flows = flowsOf({
    cashFlows: book.gross,
    timing,
    inflation: 0,
    expenseRatio: line.claimsExpenseRatio,
    premiumProvision: {
      unearnedPremium: unearned,
      futurePremiums: future,
      lossRatio,
      expenseRatio,
      pattern: unearned + future > 0 ? book.pattern : [1],
    },
    recoverables: {
      cashFlows: book.ceded,
      share: cededClaims,
      premiumShare: cededPremium,
      commission,
      defaultProbability,
      lossGivenDefault: REINSURANCE_LOSS.lost,
    },
  });
  const [atPayment, atYearEnd] = [flows.times, range(flows.times.length).map((k) => k + 1)].map((times) =>
    discountFactors(spotRates, times, true),
  );
  const valueOf = (amounts: number[]): number => sumBy(amounts, (amount, k) => amount * atPayment[k]);
  const opening = (amounts: number[]): number[] => openingValues(amounts, { atPayment, atYearEnd });
  const gross = flows.claims.map((flow, k) => flow + flows.premium[k]);
  const [premium, claimsRecoverable] = [valueOf(flows.premium), valueOf(flows.recoveriesOnClaims)];
  const premiumRecoverable = valueOf(flows.recoveries) - claimsRecoverable;
  // A policy that ends gets its unearned premium back, and the reinsurers return their part of it.
  const refund = unearned * (1 - cededPremium * (1 - commission));
  return {
    line,
    segment: line.segment,
    claims: valueOf(flows.claims),
    premium,
    claimsRecoverable,
    premiumRecoverable,
    expectedDefault: valueOf(flows.expectedDefault),
    undiscounted: sumBy(book.gross, (flow) => flow),
    lapse: LAPSE_RATE * Math.max(0, refund - (premium - premiumRecoverable)),
    netFlows: flows.net,
    runOff: { net: opening(flows.net), gross: opening(gross), recoverable: opening(flows.recoveries) },
  };
}
