import { range } from '#engine/foundation/numerics/arrays.ts';
import type { Random } from '#engine/foundation/numerics/random.ts';
import { arrays } from '#engine/foundation/simulation/simulate.ts';
import { prepareMarket } from './market.ts';
import type { Investment } from './schema.ts';

/** Each path at the year ends, from year 0. */
export interface MarketPaths {
  /** From 1. */
  equity: number[][];
  shortRate: number[][];
}

/** The markets behind the returns drawn on each year's stream: the mix changes no draw, so all equities give the index. */
export function marketPaths(investment: Investment, streams: Random[], count: number): MarketPaths {
  const draw = prepareMarket({ ...investment, equityShare: 1 });
  const [rates, returns] = arrays(2, count);
  rates.fill(investment.rates.initial);
  const [equity, shortRate] = [1, investment.rates.initial].map((start) => range(count).map(() => [start]));
  streams.forEach((random, t) => {
    draw(random, rates, returns, count);
    for (const path of range(count)) {
      equity[path].push(equity[path][t] * (1 + returns[path]));
      shortRate[path].push(rates[path]);
    }
  });
  return { equity, shortRate };
}
