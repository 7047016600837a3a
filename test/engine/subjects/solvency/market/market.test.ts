import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RISKS } from '#engine/subjects/solvency/market/aggregation.ts';
import analysis from '#engine/subjects/solvency/market/analysis.ts';
import { CLASSES } from '#engine/subjects/solvency/market/classes.ts';
import { marketRisk } from '#engine/subjects/solvency/market/market.ts';
import { MARKET_RULES } from '#engine/subjects/solvency/market/rules.ts';
import { near, total } from '#test/support.ts';
import { flat, inputOf, market } from './support.ts';

const holding = fc.record({
  class: fc.constantFrom(...Object.keys(CLASSES).filter((name) => name !== 'securitisation')),
  value: fc.integer({ min: 0, max: 1e6 }),
  issuer: fc.constantFrom('A', 'B', 'C', 'D'),
  step: fc.option(fc.integer({ min: 0, max: 6 }), { nil: undefined }),
  duration: fc.integer({ min: 0, max: 400 }).map((tenths) => tenths / 10),
  currency: fc.constantFrom(undefined, 'EUR', 'USD', 'DKK'),
});
const always = (check) =>
  fc.assert(
    fc.property(
      fc.array(holding, { maxLength: 12 }),
      fc.constantFrom(...Object.keys(MARKET_RULES)),
      (...drawn) => void check(...drawn),
    ),
  );

test('the total lies between the largest charge and their sum, and the lines add up', () =>
  always((holdings, regime) => {
    const result = market(holdings, { liabilities: [{ cashFlows: [1e5, -2e4, 3e5] }] }, regime);
    const charges = RISKS.map((risk) => result[risk].scr);
    expect(result.scr).toBeGreaterThanOrEqual(Math.max(...charges) - 1e-6);
    expect(result.scr).toBeLessThanOrEqual(total(charges) + 1e-6);
    near(total(Object.values(result.assets)), total(holdings.map(({ value }) => value)));
    near(total(result.cash.map(({ value }) => value)), result.assets.cash);
  }));

test('the charge scales with the amounts, whatever their order and however they are split', () =>
  always((holdings, regime) => {
    near(market([...holdings, ...holdings.toReversed()], {}, regime).scr, 2 * market(holdings, {}, regime).scr);
  }));

test('without liabilities, the contributions add up to the charge', () =>
  always((holdings, regime) => {
    const { costliest, scr } = market(holdings, {}, regime);
    for (const costs of [costliest.holdings, costliest.issuers]) near(total(costs.map((own) => own.contribution)), scr);
  }));

test('what is remembered of a list never outlives a change of rules or curve', () =>
  always((holdings, regime) => {
    const input = inputOf(holdings);
    marketRisk(input, MARKET_RULES['eu-2020']);
    for (const changed of [input, { ...input, spotRates: flat(0.035) }, { ...input, currency: 'USD' }])
      expect(marketRisk(changed, MARKET_RULES[regime])).toEqual(
        marketRisk(structuredClone(changed), MARKET_RULES[regime]),
      );
  }));

test('every exhibit has finite figures', () =>
  always((holdings, regime) => {
    const input = inputOf(holdings, { regime });
    JSON.stringify(analysis.exhibits(analysis.compute(input), input), (_, value) => {
      if (typeof value === 'number' && !Number.isFinite(value)) throw new Error('not finite');
      return value;
    });
  }));

test('cash is listed by bank, and a long list gives a short result', () => {
  const accounts = [{ issuer: 'A', step: 1 }, { issuer: 'A', step: 2 }, { issuer: 'B' }].map((own) => ({
    class: 'cash',
    ...own,
  }));
  const result = market([...accounts, ...flat(0, 2000).map((_, k) => ({ class: 'equity-1', value: k + 1 }))]);
  expect(result.cash).toEqual([
    { name: 'A', value: 200, step: 2 },
    { name: 'B', value: 100 },
  ]);
  expect(result.costliest.holdings.slice(0, 2).map(({ value }) => value)).toEqual([2000, 1999]);
  expect(JSON.stringify(result).length).toBeLessThan(6000);
});
