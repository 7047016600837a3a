import { parse } from '#engine/foundation/inputs/parse.ts';
import { marketRisk } from '#engine/subjects/solvency/market/market.ts';
import { MARKET_RULES } from '#engine/subjects/solvency/market/rules.ts';
import { marketSchema } from '#engine/subjects/solvency/market/schema.ts';

export const flat = (rate, years = 60) => Array(years).fill(rate);

/** Holdings are named by their place, unless they have a name. */
export const inputOf = (holdings, more = {}) =>
  parse(marketSchema, {
    kind: 'market-risk',
    currency: 'EUR',
    spotRates: flat(0.02),
    symmetricAdjustment: 0,
    timing: 'year-end',
    liabilities: [],
    holdings: holdings.map((own, k) => ({ name: `Holding ${k}`, value: 100, ...own })),
    ...more,
  });

export const market = (holdings, more = {}, regime = 'eu-2020') =>
  marketRisk(inputOf(holdings, more), MARKET_RULES[regime]);

export const checks = ({ warnings }) =>
  warnings
    .filter(({ level }) => level === 'check')
    .map(({ text }) => text)
    .join('\n');
