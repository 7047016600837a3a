import { required } from '#engine/foundation/documents/input-error.ts';
import { addSeries, interpolate, ratio, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { aggregate } from '#engine/foundation/numerics/correlation.ts';
import { log1p } from '#engine/foundation/numerics/elementary.ts';
import { normalQuantile } from '#engine/foundation/numerics/special.ts';
import { segmentCorrelation } from '#engine/foundation/segments/segments.ts';
import { aggregated } from '../../solvency/market/aggregation.ts';
import { curvesOf } from '../../solvency/market/curves.ts';
import { positionsOf } from '../../solvency/market/positions.ts';
import { discountsOf, priced } from '../../solvency/market/pricing.ts';
import type { Stated } from '../../solvency/position/linked.ts';
import { marketInputOf, type Position } from '../../solvency/position/position.ts';
import type { PlanInput } from './schema.ts';

// What the plan takes from the position, where nothing is typed.

const EQUITY_PREMIUM = 0.04;
const RATE_VOLATILITY = 0.01;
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

function investmentsOf({ investments: given = {} }: PlanInput, { input, position }: Stated): Investments {
  const marketInput = marketInputOf(input, position.provisions);
  const holdings = marketInput ? positionsOf(marketInput, curvesOf(marketInput)) : [];
  const { market } = position;
  const needed = (key: keyof Investments): number =>
    required(given[key], ['investments', key], 'a position without a list of holdings');
  const safe = holdings.filter(({ debt, kind }) => debt || kind.line === 'cash');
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
  const charge =
    market &&
    ratio(
      aggregated([0, market.equity.scr, market.property.scr, 0, market.concentration.scr, market.currency.scr], 'up', 0)
        .scr,
      total - bonds,
    );
  return {
    equityShare,
    equityReturn,
    equityVolatility:
      given.equityVolatility ??
      (charge ? volatilityOf(charge, equityReturn) : equityShare > 0 ? needed('equityVolatility') : 0),
    bondYield: given.bondYield ?? interpolate(input.spotRates, bondDuration - 1),
    bondDuration,
    rateVolatility: given.rateVolatility ?? RATE_VOLATILITY,
    spreadVolatility: given.spreadVolatility ?? ratio(market?.spread.scr ?? 0, Z * bonds) ?? 0,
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

export const expectedReturnOf = ({ equityShare, equityReturn, bondYield }: Investments): number =>
  equityShare * equityReturn + (1 - equityShare) * bondYield;
