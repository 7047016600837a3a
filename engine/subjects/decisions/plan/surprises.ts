import { log1p } from '#engine/foundation/numerics/elementary.ts';
import type { Random } from '#engine/foundation/numerics/random.ts';
import { arrays } from '#engine/foundation/simulation/simulate.ts';
import { expectedReturn, prepareMarket } from '../../planning/investments/market.ts';
import type { Investment } from '../../planning/investments/schema.ts';
import type { Assumptions } from './assumptions.ts';

// The markets of Savelli and Ballotta (2006), as departures from the returns that the plan expects.

/** Only the short rate's moves matter here, so it starts at its mean, and high enough to move both ways. */
const SHORT_RATE = { level: 0.05, speed: 0.1 };
/** Art. 164, of spreads with equities. */
const SPREAD_CORRELATION = 0.75;

/** Each call is the next year. `stream` gives the same numbers every time that it is called. */
export type DrawSurprises = (
  stream: () => Random,
  spreads: Random,
  isFirst: boolean,
  size: number,
) => { assets: Float64Array; liabilities: Float64Array };

export function prepareSurprises(assumptions: Assumptions, capacity: number): DrawSurprises {
  const {
    equityShare,
    equityReturn,
    equityVolatility,
    bondDuration,
    liabilityDuration,
    rateVolatility,
    spreadVolatility,
  } = assumptions;
  const { level, speed } = SHORT_RATE;
  const equity = { drift: log1p(equityReturn), volatility: equityVolatility };
  const rates = {
    initial: level,
    mean: level,
    speed,
    volatility: rateVolatility / Math.sqrt(level),
    marketPriceOfRisk: 0,
  };
  // A bond that is sold with this duration left was bought a year longer.
  const held = (share: number, duration: number): Investment => ({
    equityShare: share,
    correlation: 0,
    equity,
    rates,
    bonds: [{ maturity: duration + 1, weight: 1 }],
  });
  const parts = [held(1, 0), held(0, bondDuration), held(0, liabilityDuration)].map((investment) => {
    const [shortRates, returns] = arrays(2, capacity);
    return { draw: prepareMarket(investment), expected: expectedReturn(investment), shortRates, returns };
  });
  const [equities, bonds, liabilities] = parts.map(({ returns }) => returns);
  const assets = new Float64Array(capacity);
  const shared = equityVolatility > 0 ? SPREAD_CORRELATION : 0;
  return (stream, spreads, isFirst, size) => {
    for (const { draw, expected, shortRates, returns } of parts) {
      if (isFirst) shortRates.fill(level);
      draw(stream(), shortRates, returns, size);
      for (let path = 0; path < size; path++) returns[path] -= expected;
    }
    for (let path = 0; path < size; path++) {
      const score =
        shared && (log1p(equities[path] + equityReturn) - equity.drift) / equityVolatility + equityVolatility / 2;
      const spread = spreadVolatility * (shared * score + Math.sqrt(1 - shared * shared) * spreads.normal());
      assets[path] = equityShare * equities[path] + (1 - equityShare) * (bonds[path] + spread);
    }
    return { assets, liabilities };
  };
}
