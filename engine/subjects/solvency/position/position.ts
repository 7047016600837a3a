import { refuse, within } from '#engine/foundation/documents/input-error.ts';
import { ofPart, type Warning } from '#engine/foundation/documents/warning.ts';
import { addSeries, clamp, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { isHealth } from '#engine/foundation/segments/segments.ts';
import { type Catastrophe, catastropheRisk } from '../catastrophe/catastrophe.ts';
import { type CatastropheRules, catastropheRulesOn } from '../catastrophe/rules.ts';
import { INTANGIBLES_CHARGE, UNRATED } from '../constants.ts';
import { type Counterparty, type Exposure, singleNames, typeOneCharge } from '../default/counterparties.ts';
import { type Market, marketRisk } from '../market/market.ts';
import { MARKET_RULES, type MarketRules } from '../market/rules.ts';
import { marketFields, type MarketInput } from '../market/schema.ts';
import type { Regime } from '../regimes.ts';
import { type Formula, standardFormula } from '../standard-formula/formula.ts';
import type { FormulaInput } from '../standard-formula/schema.ts';
import { refuseStatutoryUnit, statutoryUnitOf } from '../statutory.ts';
import { type BalanceSheet, balanceSheetOf } from './balance-sheet.ts';
import { absoluteFloorOf } from './floor.ts';
import { linesOf } from './lines.ts';
import { type Margin, marginOf } from './margin.ts';
import type { Outlook } from './outlook.ts';
import { grossOf, type LineProvisions, provisionsOf, recoverableOf } from './provisions.ts';
import { defaultProbabilityOf, exposuresTo, panelOf } from './reinsurers.ts';
import type { SolvencyInput } from './schema.ts';
import { volumesOf } from './volumes.ts';

// From a close and a balance sheet to both ratios, under one set of rules.

export interface Rules {
  regime: Regime;
  market: MarketRules;
  catastrophe: CatastropheRules;
}

export const rulesOf = (regime: Regime, valuationDate?: string): Rules => ({
  regime,
  market: MARKET_RULES[regime.name],
  catastrophe: catastropheRulesOn(regime.name, valuationDate),
});

export interface Position {
  provisions: LineProvisions[];
  margin: Margin;
  market?: Market;
  catastrophe?: Catastrophe;
  /** What the reinsurance saves in underwriting capital. */
  relief: number;
  counterparties: Counterparty[];
  balanceSheet: BalanceSheet;
  /** What the standard formula was given. */
  charges: FormulaInput;
  formula: Formula;
  warnings: Warning[];
}

/** The best estimate's curve: that of its currency, with any volatility adjustment. */
function curveOf({ spotRates, curves, volatilityAdjustment }: SolvencyInput, currency?: string): number[] {
  const own = curves?.find((curve) => curve.currency === currency) ?? { spotRates, volatilityAdjustment };
  return own.spotRates.map((rate) => rate + (own.volatilityAdjustment ?? 0));
}

export function marketInputOf(input: SolvencyInput, provisions: LineProvisions[]): MarketInput | undefined {
  const { holdings, currency, spotRates, timing } = input;
  if (!holdings?.length) return undefined;
  const fields = Object.fromEntries(
    Object.keys(marketFields).map((key) => [key, input[key as keyof typeof marketFields]]),
  );
  const liabilities = [...Map.groupBy(provisions, ({ line }) => line.book.currency)].map(([own, lines]) => ({
    currency: own,
    cashFlows: addSeries(lines.map(({ netFlows }) => netFlows)),
  }));
  return {
    ...fields,
    kind: 'market-risk',
    valuationDate: input.close.valuationDate,
    extrapolate: true,
    holdings,
    currency,
    spotRates,
    timing,
    liabilities,
  } as MarketInput;
}

function cashExposures(market?: Market): Exposure[] {
  return (market?.cash ?? [])
    .filter(({ value }) => value > 0)
    .map(({ name, value, step }) => ({
      name,
      lossGivenDefault: value,
      ...(step === undefined ? { probability: UNRATED.bank } : { creditQualityStep: step }),
    }));
}

/** One document's positions. What does not depend on a rule is worked out once. */
export class Assessment {
  readonly provisions: LineProvisions[];
  private readonly input: SolvencyInput;
  private readonly outlook: Outlook;
  private readonly marketInput?: MarketInput;
  private readonly markets = new Map<MarketRules, Market>();
  private readonly catastrophes = new Map<CatastropheRules, Catastrophe>();

  constructor(input: SolvencyInput, outlook: Outlook = {}) {
    const probability = defaultProbabilityOf(panelOf(input));
    if (input.holdings?.length && input.balanceSheet?.investments !== undefined)
      refuse(['balanceSheet', 'investments'], 'is also given by the holdings: leave it blank');
    this.input = input;
    this.outlook = outlook;
    this.provisions = linesOf(input).map((line) =>
      provisionsOf(line, curveOf(input, line.book.currency), input.timing, probability),
    );
    this.marketInput = outlook.market ? undefined : marketInputOf(input, this.provisions);
  }

  /** `stated` is the position that the document describes, where this one is under other rules or a stress. */
  under(rules: Rules, stated?: Position): Position {
    const { input, provisions, outlook } = this;
    const { catastropheScale = 1 } = outlook;
    const { typed = {}, balanceSheet: sheet } = input;
    const [market, catastrophe, panel] = [
      outlook.market ?? this.market(rules.market, stated !== undefined),
      this.catastrophe(rules.catastrophe),
      panelOf(input),
    ];
    const lapseOf = (health: boolean): number =>
      sumBy(provisions, ({ segment, lapse }) => (isHealth(segment) === health ? lapse : 0));
    const underwriting: FormulaInput = {
      kind: 'standard-formula',
      ...volumesOf(input, provisions, true, outlook),
      adverseDevelopmentCovers: input.adverseDevelopmentCovers,
      catastrophe: catastropheScale * (typed.catastrophe ?? catastrophe?.scr ?? 0),
      lapse: typed.lapse ?? lapseOf(false),
      healthLapse: lapseOf(true),
      healthCatastrophe: typed.healthCatastrophe ?? 0,
      healthSimilarToLife: typed.healthSimilarToLife ?? 0,
      life: typed.life ?? 0,
      market: typed.market ?? market?.scr ?? 0,
      intangibles: INTANGIBLES_CHARGE * (sheet?.intangibles ?? 0),
      lossAbsorbency: 0,
      capitalAddOn: input.capitalAddOn,
      overdueReceivables: sheet?.overdueReceivables ?? 0,
      otherReceivables: sheet?.receivables ?? 0,
      otherLiabilities: 0,
      earnedPremium: sumBy(provisions, ({ line }) => line.earned),
      priorEarnedPremium: sumBy(provisions, ({ line }) => line.priorEarned),
      absoluteFloor: absoluteFloorOf(
        input,
        provisions.map(({ segment }) => segment),
        rules.regime.name,
      ),
    };
    const net = standardFormula(underwriting, rules.regime);
    const gross = standardFormula(
      {
        ...underwriting,
        ...volumesOf(input, provisions, false, outlook),
        adverseDevelopmentCovers: undefined,
        catastrophe: catastropheScale * (typed.catastrophe ?? catastrophe?.gross ?? 0),
      },
      rules.regime,
    );
    const relief = Math.max(0, gross.nonLife.scr - net.nonLife.scr) + Math.max(0, gross.health.scr - net.health.scr);
    const margin = marginOf(
      provisions,
      {
        segments: [...net.nonLife.premiumReserve.segments, ...net.health.premiumReserve.segments],
        catastrophe: underwriting.catastrophe,
        healthCatastrophe: underwriting.healthCatastrophe,
        defaultCharge: (recoverables, partOfYear) =>
          typeOneCharge(singleNames(exposuresTo(panel, recoverables, partOfYear * relief))).scr,
      },
      input.spotRates,
      rules.regime,
    );
    const technical = {
      bestEstimate: sumBy(provisions, grossOf),
      recoverables: sumBy(provisions, recoverableOf),
      riskMargin: margin.riskMargin,
    };
    const balanceSheet = balanceSheetOf(input, technical, market?.assets, stated?.balanceSheet.beforeTax);
    const counterparties = [...exposuresTo(panel, technical.recoverables, relief), ...cashExposures(market)];
    const charges = {
      ...underwriting,
      counterparties,
      deferredTax: balanceSheet.deferredTax,
      tiers: balanceSheet.investments === null ? undefined : balanceSheet.tiers,
    };
    const formula = standardFormula(charges, rules.regime);
    const warnings = [
      // A missing floor is among the gaps.
      ...formula.warnings.filter(({ text }) => !text.startsWith('No absolute floor')),
      ...ofPart('Market', market?.warnings ?? []),
      ...ofPart('Catastrophe', catastrophe?.warnings ?? []),
    ];
    return {
      provisions,
      margin,
      market,
      catastrophe,
      relief,
      counterparties: singleNames(counterparties),
      balanceSheet,
      charges,
      formula,
      warnings,
    };
  }

  /** Under other rules, the symmetric adjustment is held within their limit. */
  private market(rules: MarketRules, isOther: boolean): Market | undefined {
    if (!this.marketInput) return undefined;
    const [{ symmetricAdjustment: given }, { value: limit }] = [this.marketInput, rules.symmetricLimit];
    const symmetricAdjustment = isOther && given !== undefined ? clamp(given, -limit, limit) : given;
    if (!this.markets.has(rules))
      this.markets.set(rules, marketRisk({ ...this.marketInput, symmetricAdjustment }, rules));
    return this.markets.get(rules);
  }

  private catastrophe(rules: CatastropheRules): Catastrophe | undefined {
    const { catastrophe: exposures, currency, statutoryUnit } = this.input;
    if (!exposures) return undefined;
    if (exposures.motor && statutoryUnitOf(this.input, rules.regime) === undefined)
      refuseStatutoryUnit('the motor catastrophe', rules.regime);
    if (!this.catastrophes.has(rules))
      this.catastrophes.set(
        rules,
        within(['catastrophe'], () =>
          catastropheRisk(
            { ...exposures, kind: 'catastrophe-risk', currency, statutoryUnit },
            rules,
            this.outlook.protection,
          ),
        ),
      );
    return this.catastrophes.get(rules);
  }
}
