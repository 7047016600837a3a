import { required } from '#engine/foundation/documents/input-error.ts';
import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { addSeries, clamp, interpolate, ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { aggregate } from '#engine/foundation/numerics/correlation.ts';
import { log1p } from '#engine/foundation/numerics/elementary.ts';
import { normalQuantile } from '#engine/foundation/numerics/special.ts';
import { segmentCorrelation } from '#engine/foundation/segments/segments.ts';
import { aggregated } from '../../solvency/market/aggregation.ts';
import { concentrationRisk } from '../../solvency/market/concentration.ts';
import { curvesOf } from '../../solvency/market/curves.ts';
import type { Market } from '../../solvency/market/market.ts';
import { type Position as Held, positionsOf } from '../../solvency/market/positions.ts';
import { discountsOf, priced } from '../../solvency/market/pricing.ts';
import type { MarketRules } from '../../solvency/market/rules.ts';
import type { Stated } from '../../solvency/position/linked.ts';
import { marketInputOf, type Position } from '../../solvency/position/position.ts';
import type { PlanInput } from './schema.ts';

// What the plan takes from the position, where nothing is typed.

const EQUITY_PREMIUM = 0.04;
const RATE_VOLATILITY = 0.01;
/** Well above a broad index of shares, and a portfolio of long corporate bonds. */
const PLAUSIBLE = { equityVolatility: 0.35, spreadVolatility: 0.1 };
const Z = normalQuantile(0.995);

export type Investments = Required<NonNullable<PlanInput['investments']>>;

export interface Assumptions extends Investments {
  taxRate: number;
  reserveVolatility: number;
  /** Modified, of the net payments. */
  liabilityDuration: number;
}

/** Of a lognormal value with this mean return, which falls by `charge` at 99.5%. */
function volatilityOf(charge: number, expected: number): number {
  return Math.sqrt(Z * Z + 2 * Math.max(0, log1p(expected) - log1p(-Math.min(charge, 0.99)))) - Z;
}

const isSafe = ({ debt, kind }: Held): boolean => Boolean(debt) || kind.line === 'cash';

/** Equities and property bear their own concentration and currency risk. Bonds and cash take the rest. */
function chargesOf(market: Market, holdings: Held[], rules: MarketRules): { equities: number; bonds: number } {
  const { equity, property, spread, concentration, currency } = market;
  const { parts } = concentrationRisk(holdings, rules.governmentStep.value);
  // Names are independent, so a group's charge is the root of its share of the squares.
  const concentrated = (safe: boolean): number =>
    Math.sqrt(concentration.scr * sum(parts.filter((_, k) => isSafe(holdings[k]) === safe)));
  const foreign = sumBy(currency.currencies, ({ currency: name, assets, liabilities, shock }) => {
    const held = sumBy(holdings, (own) => (own.currency === name && !isSafe(own) ? own.value : 0));
    return shock * clamp(assets - liabilities, 0, held);
  });
  return {
    equities: aggregated([0, equity.scr, property.scr, 0, concentrated(false), foreign], 'up', 0).scr,
    bonds: aggregated([0, 0, 0, spread.scr, concentrated(true), currency.scr - foreign], 'up', 0).scr,
  };
}

function investmentsOf({ investments: given = {} }: PlanInput, { input, position, rules }: Stated): Investments {
  const marketInput = marketInputOf(input, position.provisions);
  const holdings = marketInput ? positionsOf(marketInput, curvesOf(marketInput)) : [];
  const { market } = position;
  const needed = (key: keyof Investments): number =>
    required(given[key], ['investments', key], 'a position without a list of holdings');
  const safe = holdings.filter(isSafe);
  const [total, bonds] = [holdings, safe].map((own) => sumBy(own, ({ value }) => value));
  const bondDuration =
    given.bondDuration ??
    (market
      ? (ratio(
          sumBy(safe, ({ value, debt }) => value * (debt?.duration ?? 0)),
          bonds,
        ) ?? 0)
      : needed('bondDuration'));
  const equityShare = given.equityShare ?? (market ? 1 - (ratio(bonds, total) ?? 1) : needed('equityShare'));
  const equityReturn = given.equityReturn ?? input.spotRates[0] + EQUITY_PREMIUM;
  const charges = market && chargesOf(market, holdings, rules.market);
  const charge = charges && ratio(charges.equities, total - bonds);
  return {
    equityShare,
    equityReturn,
    equityVolatility:
      given.equityVolatility ??
      (charge ? volatilityOf(charge, equityReturn) : equityShare > 0 ? needed('equityVolatility') : 0),
    bondYield: given.bondYield ?? interpolate(input.spotRates, bondDuration - 1),
    bondDuration,
    rateVolatility: given.rateVolatility ?? RATE_VOLATILITY,
    spreadVolatility: given.spreadVolatility ?? ratio(charges?.bonds ?? 0, Z * bonds) ?? 0,
  };
}

/** The segments' reserve σ, joined as in Annex IV. */
function reserveVolatilityOf({ formula: { nonLife, health } }: Position): number {
  const segments = [...nonLife.premiumReserve.segments, ...health.premiumReserve.segments];
  const sd = aggregate(
    segments.map((own) => own.reserveSigma * own.reserveVolume),
    segmentCorrelation(segments.map(({ segment }) => segment)),
  );
  return (
    ratio(
      sd,
      sumBy(segments, ({ reserveVolume }) => reserveVolume),
    ) ?? 0
  );
}

function liabilityDurationOf({ input, position }: Stated): number {
  const amounts = addSeries(position.provisions.map(({ netFlows }) => netFlows));
  const payments = { first: input.timing === 'mid-year' ? 0.5 : 1, amounts };
  const rates = amounts.map((_, k) => interpolate(input.spotRates, k));
  const { value, duration } = priced(payments, discountsOf(rates), 0);
  return value > 0 ? Math.max(0, duration) : 0;
}

export function assumptionsOf(plan: PlanInput, stated: Stated): Assumptions {
  return {
    ...investmentsOf(plan, stated),
    taxRate:
      plan.taxRate ??
      stated.input.deferredTax?.rate ??
      required<number>(undefined, ['taxRate'], 'a position without deferred taxes; 0 for none'),
    reserveVolatility: plan.reserveVolatility ?? reserveVolatilityOf(stated.position),
    liabilityDuration: liabilityDurationOf(stated),
  };
}

/** Of the volatilities that were derived, and that apply to some of the investments. */
export function volatilityWarnings({ investments: given = {} }: PlanInput, assumptions: Assumptions): Warning[] {
  const doubt = (key: keyof typeof PLAUSIBLE, what: string, share: number, label: string): Warning | false =>
    given[key] === undefined &&
    share > 0 &&
    assumptions[key] > PLAUSIBLE[key] &&
    checkThis(
      `${what} are given a volatility of ${percentText(Number(assumptions[key].toFixed(2)))} a year, from their standard-formula charges. That is high, unless they are few names: a fund or an index in one row is charged as one. Check the holdings, or type a volatility under the plan’s “Risks”.`,
      'Chance',
      label,
    );
  return present([
    doubt('equityVolatility', 'Equities and property', assumptions.equityShare, 'Their volatility'),
    doubt('spreadVolatility', 'Bonds and cash', 1 - assumptions.equityShare, 'Volatility from spreads'),
  ]);
}

export const expectedReturnOf = ({ equityShare, equityReturn, bondYield }: Investments): number =>
  equityShare * equityReturn + (1 - equityShare) * bondYield;
