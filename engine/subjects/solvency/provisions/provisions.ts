import { discountFactors } from '#engine/foundation/curves/discounting.ts';
import { checkSumsToOne, refuse } from '#engine/foundation/documents/input-error.ts';
import { noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { range, ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { pow } from '#engine/foundation/numerics/elementary.ts';
import { type Regime, type RegimeName, regimeOf, REGIMES } from '../regimes.ts';
import { standardCharge } from '../standard-formula/premium-reserve.ts';
import type { ProvisionsInput } from './schema.ts';

/** What the standard formula takes from a provisions run. */
export interface ProvisionSummary {
  netClaims: number;
  netBestEstimate: number;
  grossBestEstimate: number;
  riskMargin: number;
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

export function provisions(input: ProvisionsInput): Provisions {
  checked(input);
  const { regime, warnings } = regimeOf(input);
  const { cashFlows, premiumProvision: unexpired, recoverables: reinsurance, spotRates, extrapolate } = input;
  const years = range(Math.max(cashFlows.length, unexpired?.pattern.length ?? 0, reinsurance?.cashFlows?.length ?? 0));
  const times = years.map((k) => k + (input.timing === 'mid-year' ? 0.5 : 1));
  const [discount, yearEnd] = [times, years.map((k) => k + 1)].map((at) => discountFactors(spotRates, at, extrapolate));
  if (years.length > spotRates.length)
    warnings.push(
      noteThat(`The curve is extended from ${spotRates.length} to ${years.length} years at its last forward rate.`),
    );
  const valueOf = (flows: number[], from = 0): number =>
    sumBy(flows.slice(from), (flow, k) => flow * discount[from + k]);
  const inflated = (flow: (k: number) => number | undefined): number[] =>
    years.map((k) => (flow(k) ?? 0) * pow(1 + input.inflation, times[k]));

  const exposure = unexpired ? unexpired.unearnedPremium + unexpired.futurePremiums : 0;
  const outstanding = inflated((k) => cashFlows[k]);
  const future = inflated((k) => unexpired && exposure * unexpired.lossRatio * (unexpired.pattern[k] ?? 0));
  const claims = outstanding.map((flow) => flow * (1 + input.expenseRatio));
  const premium = future.map(
    (flow, k) =>
      flow * (1 + input.expenseRatio) +
      (unexpired && k === 0 ? exposure * unexpired.expenseRatio - unexpired.futurePremiums : 0),
  );
  const ceded = reinsurance?.share ?? 0;
  const onClaims = reinsurance?.cashFlows
    ? inflated((k) => reinsurance.cashFlows?.[k])
    : outstanding.map((flow) => flow * ceded);
  // Formula 17 of Cipra and Hendrych, by year of payment: a recovery is at risk from every default up to its year.
  const lost = years.map((k) =>
    reinsurance ? reinsurance.lossGivenDefault * (1 - pow(1 - reinsurance.defaultProbability, k + 1)) : 0,
  );
  const atRisk = years.map((k) => onClaims[k] + ceded * future[k]);
  const recoveries = atRisk.map(
    (flow, k) => flow * (1 - lost[k]) - (k === 0 ? ceded * (unexpired?.futurePremiums ?? 0) : 0),
  );
  const net = years.map((k) => claims[k] + premium[k] - recoveries[k]);
  const netClaims = valueOf(claims) - valueOf(onClaims.map((flow, k) => flow * (1 - lost[k])));
  const remaining = years.map((t) => valueOf(net, t) / (yearEnd[t - 1] ?? 1));

  const marginUnder = (rules: Regime) => {
    const { costOfCapital, taper } = rules;
    const scr =
      input.scr ?? (input.segment ? standardCharge(rules, input.segment, 'reserve', Math.max(0, netClaims)) : 0);
    if (scr > 0 && !(remaining[0] > 0))
      refuse(['cashFlows'], 'the net best estimate is not positive, so the SCR cannot run off with it');
    const held = remaining.map((value) => (scr > 0 ? (scr * Math.max(0, value)) / remaining[0] : 0));
    const costs = held.map(
      (amount, t) =>
        costOfCapital.value * Math.max(pow(taper.value.yearly, t), taper.value.floor) * amount * yearEnd[t],
    );
    return { scr, held, costs, riskMargin: sum(costs) };
  };
  const { scr, held, costs, riskMargin } = marginUnder(regime);
  if (input.scr === undefined)
    warnings.push(
      noteThat(
        'The risk margin’s SCR is the segment’s standard-formula reserve risk alone, without premium, default or operational risk.',
      ),
    );
  const bestEstimate = valueOf(claims) + valueOf(premium);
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
    defaultAdjustment: valueOf(atRisk.map((flow, k) => flow * lost[k])),
    netBestEstimate: remaining[0],
    scr,
    costOfCapital: regime.costOfCapital.value,
    riskMargin,
    riskMarginRatio: ratio(riskMargin, remaining[0]),
    simplifiedRiskMargin:
      input.riskMarginPercentage === undefined ? undefined : input.riskMarginPercentage * remaining[0],
    technicalProvisions: bestEstimate + riskMargin,
    comparison: other && { ...other, technicalProvisions: bestEstimate + other.riskMargin },
    years: years.map((k) => ({
      year: k + 1,
      claims: claims[k],
      premium: premium[k],
      recoveries: recoveries[k],
      discountFactor: discount[k],
      netBestEstimate: remaining[k],
      scr: held[k],
      cost: costs[k],
    })),
    summary: { netClaims, netBestEstimate: remaining[0], grossBestEstimate: bestEstimate, riskMargin },
    warnings,
  };
}
