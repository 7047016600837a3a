import { discountFactors } from '#engine/foundation/curves/discounting.ts';
import { openingValues, scrRunOff, type YearlyDiscount } from '#engine/foundation/curves/run-off.ts';
import { checkSumsToOne, refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { type Regime, type RegimeName, regimeOf, REGIMES } from '../regimes.ts';
import { capitalCosts } from '../risk-margin.ts';
import { standardCharge } from '../standard-formula/premium-reserve.ts';
import { type Flows, flowsOf } from './flows.ts';
import type { ProvisionsInput } from './schema.ts';

/** What the standard formula takes from a provisions run. */
export interface ProvisionSummary {
  netClaims: number;
  netBestEstimate: number;
  grossBestEstimate: number;
  riskMargin: number;
  /** From which the margin can be joined with other segments', and found under another regime. */
  capital: { regime: RegimeName; discountedScrs: number[] };
}

export interface Provisions {
  regime: RegimeName;
  undiscounted: number;
  claimsProvision: number;
  premiumProvision: number;
  /** Gross: claims and premium provisions together. */
  bestEstimate: number;
  recoverables: number;
  defaultAdjustment: number;
  netBestEstimate: number;
  scr: number;
  costOfCapital: number;
  riskMargin: number;
  riskMarginRatio: number | null;
  simplifiedRiskMargin?: number;
  technicalProvisions: number;
  comparison?: { regime: RegimeName; riskMargin: number; technicalProvisions: number };
  years: {
    year: number;
    claims: number;
    premium: number;
    recoveries: number;
    discountFactor: number;
    netBestEstimate: number;
    scr: number;
    cost: number;
  }[];
  summary: ProvisionSummary;
  warnings: Warning[];
}

function checked({ premiumProvision, recoverables, scr, segment }: ProvisionsInput): void {
  if (premiumProvision) checkSumsToOne(premiumProvision.pattern, ['premiumProvision', 'pattern'], 'the pattern');
  if (recoverables && (recoverables.share === undefined) === (recoverables.cashFlows === undefined)) {
    refuse(['recoverables', 'share'], 'give either a ceded share or the recoveries');
  }
  if (scr === undefined && segment === undefined)
    refuse(['scr'], 'give the SCR for the risk margin, or a segment to take it from the standard formula');
}

function provisionWarnings(
  { recoverables, premiumProvision, scr, spotRates }: ProvisionsInput,
  flows: Flows,
): Warning[] {
  const { times, recoveries } = flows;
  const withoutDefault = recoverables?.defaultProbability === 0 && recoveries.some((flow) => flow > 0);
  return present([
    times.length > spotRates.length &&
      noteThat(`The curve is extended from ${spotRates.length} to ${times.length} years at its last forward rate.`),
    sum(flows.recoveriesOnClaims) > Math.max(0, sum(flows.claims)) * (1 + 1e-9) &&
      checkThis(
        'The recoveries are larger than the gross claims that they are on.',
        'Recoverables',
        'Net best estimate',
        'Risk margin',
      ),
    scr === undefined &&
      premiumProvision &&
      checkThis(
        'The risk margin’s SCR is the reserve risk of the claims outstanding alone. It holds nothing for the unexpired cover, so the margin is too low: enter the SCR.',
        'Risk margin',
      ),
    scr === undefined &&
      !premiumProvision &&
      noteThat(
        'The risk margin’s SCR is the segment’s standard-formula reserve risk alone, without premium, default or operational risk.',
      ),
    withoutDefault &&
      checkThis(
        'The recoverables allow for no default of the reinsurer, which Art. 42 requires: give its default probability.',
        'Recoverables',
        'Expected default',
      ),
  ]);
}

interface Margin {
  scr: number;
  held: number[];
  discountedScrs: number[];
  costs: number[];
  riskMargin: number;
}

function marginOf(scr: number, { netOutgo }: Flows, discount: YearlyDiscount, regime: Regime): Margin {
  if (scr > 0 && !netOutgo.some((flow) => flow > 0))
    refuse(['cashFlows'], 'no year has a positive net payment, so the SCR cannot run off with them');
  const held = scrRunOff(scr, netOutgo, discount);
  const discountedScrs = held.map((amount, t) => amount * discount.atYearEnd[t]);
  const costs = capitalCosts(discountedScrs, regime);
  return { scr, held, discountedScrs, costs, riskMargin: sum(costs) };
}

export function provisions(input: ProvisionsInput): Provisions {
  checked(input);
  const { regime, warnings } = regimeOf(input);
  const flows = flowsOf(input);
  const { times, claims, premium, recoveries } = flows;
  const [atPayment, atYearEnd] = [times, times.map((_, k) => k + 1)].map((at) =>
    discountFactors(input.spotRates, at, input.extrapolate),
  );
  const discount = { atPayment, atYearEnd };
  const valueOf = (amounts: number[]): number => sumBy(amounts, (amount, k) => amount * atPayment[k]);
  const bestEstimate = valueOf(claims) + valueOf(premium);
  const netClaims = valueOf(claims) - valueOf(flows.recoveriesOnClaims);
  const opening = openingValues(flows.net, discount);
  const [netBestEstimate] = opening;

  const marginUnder = (rules: Regime): Margin => {
    const reserveRisk = input.segment ? standardCharge(rules, input.segment, 'reserve', Math.max(0, netClaims)) : 0;
    return marginOf(input.scr ?? reserveRisk, flows, discount, rules);
  };
  const { scr, held, discountedScrs, costs, riskMargin } = marginUnder(regime);
  const other = input.compareWith && {
    regime: input.compareWith,
    riskMargin: marginUnder(REGIMES[input.compareWith]).riskMargin,
  };
  return {
    regime: regime.name,
    undiscounted: sum(claims) + sum(premium),
    claimsProvision: valueOf(claims),
    premiumProvision: valueOf(premium),
    bestEstimate,
    recoverables: valueOf(recoveries),
    defaultAdjustment: valueOf(flows.expectedDefault),
    netBestEstimate,
    scr,
    costOfCapital: regime.costOfCapital.value,
    riskMargin,
    riskMarginRatio: netBestEstimate > 0 ? riskMargin / netBestEstimate : null,
    simplifiedRiskMargin:
      input.riskMarginPercentage === undefined
        ? undefined
        : input.riskMarginPercentage * openingValues(flows.netOutgo, discount)[0],
    technicalProvisions: bestEstimate + riskMargin,
    comparison: other && { ...other, technicalProvisions: bestEstimate + other.riskMargin },
    years: times.map((_, k) => ({
      year: k + 1,
      claims: claims[k],
      premium: premium[k],
      recoveries: recoveries[k],
      discountFactor: atPayment[k],
      netBestEstimate: opening[k],
      scr: held[k],
      cost: costs[k],
    })),
    summary: {
      netClaims,
      netBestEstimate,
      grossBestEstimate: bestEstimate,
      riskMargin,
      capital: { regime: regime.name, discountedScrs },
    },
    warnings: [...warnings, ...provisionWarnings(input, flows)],
  };
}
