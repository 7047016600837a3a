import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { type Curves, shockedCurve } from './curves.ts';
import { type Liability, type Position, remembered } from './positions.ts';
import { discountsOf, lastTime, presentValue } from './pricing.ts';
import { EURO_PEGS, type InterestRule } from './rules.ts';
import type { MarketInput } from './schema.ts';
import type { Direction } from './shocked-rates.ts';

type Sides = Record<'assets' | 'liabilities', number>;

/** Values today, and the loss of own funds that each side brings in each scenario. */
export interface RateExposure extends Sides, Record<Direction, Sides> {
  currency: string;
}

export interface Interest extends Record<Direction, number> {
  scr: number;
  direction: Direction;
  currencies: RateExposure[];
  /** The reporting currency's rates, as far as its payments go. */
  curve: Record<Direction | 'base', number[]>;
}

export interface InterestRisk {
  result: Interest;
  /** The part of the charge that comes from the position at this index. */
  partOf(index: number): number;
  warnings: Warning[];
}

const DIRECTIONS = ['up', 'down'] as const;
export const netLoss = ({ assets, liabilities }: Sides): number => assets + liabilities;

const knownLosses = remembered<number[]>();

function joinsEuro({ euroAsHome }: MarketInput, home: string, rule: InterestRule): boolean {
  if (euroAsHome && !EURO_PEGS.has(home))
    refuse(['euroAsHome'], 'applies only where the reporting currency is pegged to the euro');
  return Boolean(euroAsHome) && rule.form === 'shifted';
}

/** Art. 165: one direction for all currencies. A gain in one does not offset a loss in another. */
export function interestRisk(
  input: MarketInput,
  positions: Position[],
  liabilities: Liability[],
  curves: Curves,
  rule: InterestRule,
): InterestRisk {
  const home = curves.home.currency;
  const ends = new Map([[home, 1]]);
  const reach = (currency: string, time: number): unknown =>
    ends.set(currency, Math.max(ends.get(currency) ?? 1, Math.ceil(time)));
  for (const { currency, debt } of positions) if (debt) reach(currency, lastTime(debt));
  for (const liability of liabilities) reach(liability.currency, lastTime(liability));
  const shocked = new Map(
    [...ends].map(([currency, years]) => [currency, shockedCurve(curves.of(currency), rule, years)]),
  );

  const joined = joinsEuro(input, home, rule);
  const exposures: Record<string, RateExposure> = {};
  const none = (): Sides => ({ assets: 0, liabilities: 0 });
  for (const currency of ends.keys())
    exposures[currency] =
      joined && currency === 'EUR' ? exposures[home] : { currency, ...none(), up: none(), down: none() };
  for (const { currency, debt, value } of positions) if (debt) exposures[currency].assets += value;
  for (const { currency, value } of liabilities) exposures[currency].liabilities += value;

  const [upLosses, downLosses] = DIRECTIONS.map((direction) => {
    const rates = [...shocked].map(([currency, own]) => [currency, own[direction]] as const);
    const after = Object.fromEntries(rates.map(([currency, own]) => [currency, discountsOf(own)]));
    const losses = knownLosses(positions, rates, () =>
      positions.map(({ currency, debt, value }) =>
        debt ? value - presentValue(debt, after[currency], debt.spread) : 0,
      ),
    );
    positions.forEach(({ currency, debt }, k) => {
      if (debt) exposures[currency][direction].assets += losses[k];
    });
    for (const own of liabilities)
      exposures[own.currency][direction].liabilities += presentValue(own, after[own.currency], own.spread) - own.value;
    return losses;
  });

  const currencies = [...new Set(Object.values(exposures))];
  const [up, down] = DIRECTIONS.map((way) => sumBy(currencies, (own) => Math.max(0, netLoss(own[way]))));
  // A tie counts as a fall, which has the higher correlations.
  const direction = up > down ? 'up' : 'down';
  const losses = direction === 'up' ? upLosses : downLosses;
  const [[, own]] = shocked;
  const borrowed = [...ends.keys()].filter((currency) => curves.of(currency).currency !== currency);
  const warnings = [...shocked.values()].flatMap((curve) => curve.warnings);
  if (borrowed.length)
    warnings.push(
      checkThis(
        `Positions in ${listText(borrowed)} are valued and shocked on the ${home} curve. Give each currency its own.`,
      ),
    );
  if (input.euroAsHome && !joined)
    warnings.push(noteThat(`The euro is netted with ${home} only under the 2027 rules.`));
  return {
    result: {
      scr: Math.max(up, down),
      direction,
      up,
      down,
      currencies,
      curve: { base: curves.home.rates.slice(0, own.up.length), up: own.up, down: own.down },
    },
    partOf: (k) => (losses[k] && netLoss(exposures[positions[k].currency][direction]) > 0 ? losses[k] : 0),
    warnings,
  };
}
