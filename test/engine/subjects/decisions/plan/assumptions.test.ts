import { expect, test } from 'vitest';
import { checksOf, near, run } from '#test/support.ts';
import { decision, position } from '../support.ts';

const Z = 2.5758293035489;
const GILT = { name: 'Bund', class: 'government-bond', value: 2000, duration: 1 };
const BOND = { name: 'Acme', class: 'bond', value: 600, step: 2, duration: 2 };
const shares = (count, more?) =>
  Array.from({ length: count }, (_, k) => ({ name: `Share ${k}`, class: 'equity-1', value: 300 / count, ...more }));

const plan = (holdings, investments?) =>
  run({
    kind: 'capital-plan',
    reinsurance: decision({
      solvency: position({ holdings, symmetricAdjustment: 0, balanceSheet: {}, typed: { catastrophe: 0 } }),
      simulations: 100,
    }),
    programme: 'Gross',
    years: 1,
    stresses: [],
    investments,
  });
/** The fall, once in 200 years, of a lognormal value that is expected to return 4%. */
const fallAt = (volatility) => 1 - 1.04 * Math.exp(-(volatility ** 2) / 2 - Z * volatility);
const doubts = (result) => checksOf(result).filter((text) => text.includes('volatility'));

test('a bond’s concentration is borne by the bonds, and not by the equities', async () => {
  const result = await plan([GILT, BOND, ...shares(10)]);
  near(fallAt(result.assumptions.equityVolatility), 0.39, 1e-7);
  // Art. 176 and 186 for step 2, on assets of 2,900.
  near(result.assumptions.spreadVolatility, Math.hypot(0.028 * 600, 0.21 * (600 - 0.03 * 2900)) / (Z * 2600), 1e-7);
  expect(doubts(result)).toEqual([]);
});

test('equities in one row bear their own concentration, and the volatility is doubted until it is typed', async () => {
  const holdings = [GILT, BOND, ...shares(1)];
  const result = await plan(holdings);
  near(fallAt(result.assumptions.equityVolatility), Math.hypot(0.39 * 300, 0.73 * (300 - 0.015 * 2900)) / 300, 1e-7);
  // A fall of 73.6% is a volatility of √(Z² + 2 ln(1.04 / 0.264)) − Z.
  expect(doubts(result).join()).toContain('Equities and property are given a volatility of 49%');
  expect(doubts(await plan(holdings, { equityVolatility: 0.18 }))).toEqual([]);
});

test('equities bear the currency risk of foreign equities, and not that of foreign bonds', async () => {
  const fall = async (holdings) => fallAt((await plan(holdings)).assumptions.equityVolatility);
  near(await fall([GILT, { name: 'Bank', class: 'cash', value: 900, currency: 'USD' }, ...shares(10)]), 0.39, 1e-7);
  near(
    await fall([GILT, ...shares(10, { currency: 'USD' })]),
    Math.sqrt(0.39 ** 2 + 0.25 ** 2 + 0.5 * 0.39 * 0.25),
    1e-7,
  );
});
