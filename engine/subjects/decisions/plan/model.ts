import { range } from '#engine/foundation/numerics/arrays.ts';
import { expm1, square } from '#engine/foundation/numerics/elementary.ts';
import { logSd } from '#engine/foundation/numerics/special.ts';
import { prepareReordering } from '#engine/foundation/simulation/copula.ts';
import type { Model } from '#engine/foundation/simulation/model.ts';
import { arrays } from '#engine/foundation/simulation/simulate.ts';
import { premiumModel, type PremiumParameters } from '../../underwriting/portfolio/model.ts';
import { type Assumptions, expectedReturnOf } from './assumptions.ts';
import { coverOf, distribute, earn, type Policy } from './funds.ts';
import { type Accounts, resultOf, type YearEnd } from './path.ts';
import { prepareSurprises } from './surprises.ts';

export interface PlanParameters {
  /** With the plan's programme as its one strategy. */
  book: PremiumParameters;
  expectedLoss: number;
  /** The plan's own path, from the close. */
  ends: YearEnd[];
  sizes: number[];
  /** By year, where a dividend is typed. */
  dividends: (number | undefined)[];
  assumptions: Assumptions;
  reserveCorrelation: number;
  policy: Policy;
  targetRatio: number;
}

export interface YearSeries<T> {
  ownFunds: T;
  ratio: T;
  /** 1 or 0: under the target at this year's end, and under it or under 100% at any so far. */
  belowTarget: T;
  everBelowTarget: T;
  everBreached: T;
}

export interface PlanSeries<T> {
  years: YearSeries<T>[];
  /** The first year's surprises. Positive is a loss. */
  sources: { underwriting: T; reserves: T; markets: T };
}

export function planSeries<T>(years: number, next: (name: keyof YearSeries<T> | 'source') => T): PlanSeries<T> {
  return {
    years: range(years).map(() => ({
      ownFunds: next('ownFunds'),
      ratio: next('ratio'),
      belowTarget: next('belowTarget'),
      everBelowTarget: next('everBelowTarget'),
      everBreached: next('everBreached'),
    })),
    sources: { underwriting: next('source'), reserves: next('source'), markets: next('source') },
  };
}

/** A dividend that is cut leaves the ratio on the target, to a rounding error. */
const ON_TARGET = 1 - 1e-9;

export const planModel: Model<PlanParameters> = {
  name: 'capital-plan',
  held: ({ book }, capacity) => premiumModel.held?.(book, capacity) ?? 0,
  prepare(
    { book, expectedLoss, ends, sizes, dividends, assumptions, reserveCorrelation, policy, targetRatio },
    capacity,
  ) {
    const [drawLosses, drawSurprises, reorder] = [
      premiumModel.prepare(book, capacity),
      prepareSurprises(assumptions, capacity),
      prepareReordering(capacity),
    ];
    const series: Float64Array[] = [];
    const { years, sources } = planSeries(ends.length - 1, () => series[series.push(new Float64Array(capacity)) - 1]);
    const [excess, carried, scores] = arrays(3, capacity);
    const [sigma, own, earning] = [
      logSd(assumptions.reserveVolatility),
      Math.sqrt(1 - square(reserveCorrelation)),
      expectedReturnOf(assumptions),
    ];
    const funds = { excess: 0, carried: 0 };
    return (stream, size) => {
      excess.fill(ends[0].funds.excess);
      carried.fill(0);
      years.forEach((out, t) => {
        const [before, { requirement, accounts }] = [ends[t], ends[t + 1]];
        // The first year is the very year that the reinsurance screen has.
        const [losses] = drawLosses(t === 0 ? stream : (...name) => stream('year', t, ...name), size);
        const { assets, liabilities } = drawSurprises(
          () => stream('plan', 'markets', t),
          stream('plan', 'spreads', t),
          t === 0,
          size,
        );
        const random = stream('plan', 'reserves', t);
        random.fillNormal(scores, size);
        reorder(scores, losses, [scores], size);
        const planned = resultOf(accounts as Accounts);
        for (let path = 0; path < size; path++) {
          const gap = excess[path] - before.funds.excess;
          const underwriting = sizes[t] * (losses[path] - expectedLoss);
          const score = reserveCorrelation * scores[path] + own * random.normal();
          const reserves = Math.max(0, before.reserve) * expm1(sigma * score - (sigma * sigma) / 2);
          const markets =
            before.bestEstimate * liabilities[path] - Math.max(0, before.investments + gap) * assets[path];
          const result = planned + earning * gap - underwriting - reserves - markets;
          funds.excess = excess[path];
          funds.carried = carried[path];
          const tax = earn(funds, result, policy);
          funds.excess += accounts?.newCapital ?? 0;
          distribute(funds, dividends[t] ?? policy.payout * (result - tax), requirement, policy);
          const { ownFunds, scr } = coverOf(funds, requirement);
          excess[path] = funds.excess;
          carried[path] = funds.carried;
          out.ownFunds[path] = ownFunds;
          out.ratio[path] = ownFunds / scr;
          out.belowTarget[path] = Number(ownFunds < ON_TARGET * targetRatio * scr);
          out.everBelowTarget[path] = out.belowTarget[path] || (t && years[t - 1].everBelowTarget[path]);
          out.everBreached[path] = Number(ownFunds < ON_TARGET * scr) || (t && years[t - 1].everBreached[path]);
          if (t > 0) continue;
          sources.underwriting[path] = losses[path];
          sources.reserves[path] = reserves;
          sources.markets[path] = markets;
        }
      });
      return series;
    };
  },
};
