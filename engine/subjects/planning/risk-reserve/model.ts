import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { pow } from '#engine/foundation/numerics/elementary.ts';
import type { Model } from '#engine/foundation/simulation/model.ts';
import { arrays } from '#engine/foundation/simulation/simulate.ts';
import { premiumModel, type PremiumParameters } from '../../underwriting/portfolio/model.ts';

export interface RiskReserveParameters {
  /** Each year's book, whose last strategy is the one in force. */
  years: PremiumParameters[];
  initialCapital: number;
  investmentReturn: number;
}

/** For each year: −U; whether U < 0; whether it ever was; and the initial capital that would have kept it from that. */
export const SERIES_PER_YEAR = 4;

export const riskReserveModel: Model<RiskReserveParameters> = {
  name: 'risk-reserve',
  held: ({ years }, capacity) => sumBy(years, (book) => SERIES_PER_YEAR + (premiumModel.held?.(book, capacity) ?? 0)),
  prepare({ years, initialCapital, investmentReturn }, capacity) {
    const draws = years.map((book) => premiumModel.prepare(book, capacity));
    const out = arrays(SERIES_PER_YEAR * years.length, capacity);
    const [presentLoss, worst] = arrays(2, capacity);
    return (stream, size) => {
      presentLoss.fill(0);
      worst.fill(-Infinity);
      draws.forEach((draw, t) => {
        const losses = draw((...name) => stream(t, ...name), size);
        const loss = losses[losses.length - 1];
        const [deficit, ruined, everRuined, needed] = out.slice(SERIES_PER_YEAR * t);
        // The year's result arises in mid-year.
        const [discount, accumulation] = [pow(1 + investmentReturn, -(t + 0.5)), pow(1 + investmentReturn, t + 1)];
        for (let path = 0; path < size; path++) {
          presentLoss[path] += loss[path] * discount;
          needed[path] = worst[path] = Math.max(worst[path], presentLoss[path]);
          deficit[path] = (presentLoss[path] - initialCapital) * accumulation;
          ruined[path] = presentLoss[path] > initialCapital ? 1 : 0;
          everRuined[path] = worst[path] > initialCapital ? 1 : 0;
        }
      });
      return out;
    };
  },
};
