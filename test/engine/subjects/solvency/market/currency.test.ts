import { expect, test } from 'vitest';
import { codeIn } from '#engine/subjects/solvency/market/currencies.ts';
import { near } from '#test/support.ts';
import { checks, market } from './support.ts';

const cash = (currency) => ({ class: 'cash', currency });

test('each currency is charged on its net position, long or short', () => {
  const liabilities = [
    { currency: 'GBP', cashFlows: [306] },
    { currency: 'USD', cashFlows: [-51] },
  ];
  near(market(['USD', 'GBP', 'EUR'].map(cash), { liabilities, currency: 'EUR 000' }).currency.scr, 0.25 * (150 + 200));
});

test('a peg holds either way round, and can be entered', () => {
  near(market([cash('DKK')]).currency.scr, 0.39);
  near(market([cash('EUR')], { currency: 'DKK' }).currency.scr, 0.39);
  near(market([cash('BGN')], { currency: 'DKK', pegs: [{ currency: 'BGN', shock: 0.02 }] }).currency.scr, 2);
});

test('the reporting currency is read from its label, and never guessed', () => {
  expect(['TEUR', 'EUR k', '£000', 'CHFm', 'TRY', 'euros', '$', 'EUR or USD'].map(codeIn)).toEqual([
    'EUR',
    'EUR',
    'GBP',
    'CHF',
    'TRY',
    'EUR',
    '',
    '',
  ]);
  expect(() => market([cash('USD')], { currency: 'thousands' })).toThrow(/^currency: must name/);
});

test('a class that its currency makes unlikely is doubted', () => {
  expect(checks(market([{ class: 'government-bond', duration: 1, currency: 'USD' }]))).toMatch(/outside the EEA\./);
  expect(checks(market([{ class: 'equity-1', currency: 'INR' }]))).toMatch(/charged as type 1/);
});
