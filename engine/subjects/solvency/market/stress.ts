import { refuse } from '#engine/foundation/documents/input-error.ts';
import { curvesOf } from './curves.ts';
import { presentValue } from './pricing.ts';
import { type Position, positionsOf } from './positions.ts';
import type { LongRates, MarketInput } from './schema.ts';

export interface MarketShock {
  /** Added to every spot rate. */
  rates?: number;
  /** Added to the spread of all debt that has spread risk. */
  spreads?: number;
  /** The relative change of all that is charged as equity, funds included. */
  equities?: number;
  property?: number;
}

/** The same company just after a move of the markets. Entered durations, charges and adjustments stay as they are. */
export function stressedMarket(input: MarketInput, shock: MarketShock): MarketInput {
  const { rates = 0, spreads = 0, equities = 0, property = 0 } = shock;
  if (Math.min(equities, property) < -1) refuse([], 'a value cannot fall by more than 100%');
  if (Math.max(Math.abs(rates), Math.abs(spreads)) > 0.25)
    refuse([], 'rates and spreads can move by 25 points at most');
  const shifted = (curve: readonly number[]): number[] => curve.map((rate) => rate + rates);
  const withShocked = <T extends LongRates>(long: T): T => ({
    ...long,
    up: long.up && shifted(long.up),
    down: long.down && shifted(long.down),
  });
  const moved: MarketInput = {
    ...input,
    spotRates: shifted(input.spotRates),
    longRates: input.longRates && withShocked(input.longRates),
    curves: input.curves?.map((own) => ({ ...withShocked(own), spotRates: shifted(own.spotRates) })),
  };
  const after = curvesOf(moved);
  const valueOf = ({ kind, value, debt, currency, spreadLoss }: Position): number => {
    if (!debt) return value * (1 + (kind.equity ? equities : kind.line === 'property' ? property : 0));
    const wider = spreadLoss > 0 || kind.debt === 'entered' ? spreads : 0;
    return rates || wider ? presentValue(debt, after.of(currency).discounts, debt.spread + wider) : value;
  };
  const holdings = [...input.holdings];
  for (const position of positionsOf(input, curvesOf(input))) {
    const value = valueOf(position);
    if (value !== position.value) holdings[position.row] = { ...position.holding, value };
  }
  return { ...moved, holdings };
}
