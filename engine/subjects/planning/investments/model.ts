import type { Model } from '#engine/foundation/simulation/model.ts';
import { arrays } from '#engine/foundation/simulation/simulate.ts';
import type { QuantileTable } from '../../underwriting/claims/compound.ts';
import { invert } from '../../underwriting/claims/compound.ts';
import { prepareMarket } from './market.ts';
import type { Investment } from './schema.ts';

/** A year's result is return × (capital + `funds` − claims) + `income` − claims. */
export interface YearTerms {
  funds: number;
  income: number;
}

export interface ProjectionParameters {
  years: (YearTerms & { claims: QuantileTable })[];
  investment: Investment;
  initialCapital: number;
  /** The part of a profit left after tax and dividends. */
  retained: number;
}

/** Series: −U for each year, then each year's return, then what 1 grows to over all the years. */
export const projectionModel: Model<ProjectionParameters> = {
  name: 'projection',
  prepare({ years, investment, initialCapital, retained }, capacity) {
    const drawReturns = prepareMarket(investment);
    const [deficits, returns] = [arrays(years.length, capacity), arrays(years.length, capacity)];
    const [shortRates, claims, opening, grown] = arrays(4, capacity);
    opening.fill(-initialCapital);
    return (stream, size) => {
      shortRates.fill(investment.rates.initial);
      grown.fill(1);
      years.forEach(({ funds, income, claims: table }, t) => {
        // Claims are drawn by inversion on a stream of their own, so that sensitivities share their random numbers.
        stream('claims', t).fillNormal(claims, size);
        invert(table, claims, claims, size);
        drawReturns(stream('market', t), shortRates, returns[t], size);
        const [before, after, earned] = [deficits[t - 1] ?? opening, deficits[t], returns[t]];
        for (let path = 0; path < size; path++) {
          const result = earned[path] * (funds - before[path] - claims[path]) + income - claims[path];
          after[path] = before[path] - (result > 0 ? result * retained : result);
          grown[path] *= 1 + earned[path];
        }
      });
      return [...deficits, ...returns, grown];
    };
  },
};
