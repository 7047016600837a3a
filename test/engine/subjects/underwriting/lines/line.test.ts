import { expect, test } from 'vitest';
import { lognormal } from '#test/engine/subjects/underwriting/book.ts';
import { near, run } from '#test/support.ts';

const gross = async (line, simulations = 100) =>
  (await run({ kind: 'premium-risk', lines: [{ name: 'A', ...line }], simulations })).gross.total;
const priced = { premium: 1000, lossRatio: 0.6, expenseRatio: 0.25 };

test('a premium and a loss ratio are the same line as a count and a safety loading', async () => {
  const claims = { severity: lognormal(10, 2), structureSd: 0.1, growth: 0.2, inflation: 0.25 };
  const [given, counted] = [
    await gross({ ...priced, ...claims }),
    await gross({ ...claims, expectedClaims: 40, safetyLoading: 0.25, expenseRatio: 0.25 }),
  ];
  for (const key of ['scr', 'netPremium', 'openingPremium', 'expectedResult']) near(given[key], counted[key], 1e-6);
});

test('a line with a volatility has the lognormal’s quantile', async () => {
  const { scr, scrError } = await gross({ ...priced, volatility: 0.12 }, 100_000);
  const variance = Math.log(1.04);
  expect(Math.abs(scr[0] - (600 * Math.exp(2.5758293 * Math.sqrt(variance) - variance / 2) - 750))).toBeLessThan(
    4 * scrError[0],
  );
});

test('large claims are inside the loss ratio, and add their variance', async () => {
  const { claims } = await gross({
    ...priced,
    volatility: 0.05,
    largeClaims: { frequency: 2, structureSd: 0.5, severity: lognormal(100, 1) },
  });
  near([claims.mean, claims.sd ** 2], [600, 50 ** 2 + 2 * 20_000 + (200 * 0.5) ** 2]);
});

test.each([
  [{ ...priced, volatility: 0.1, expectedClaims: 5 }, /\].expectedClaims: give either/],
  [{ ...priced, volatility: 0.1, safetyLoading: 0.1 }, /\].safetyLoading/],
  [{ ...priced, volatility: 0.1, expenses: { management: { ratio: 0.1 } } }, /\].expenseRatio/],
  [{ ...priced, volatility: 0.1, structureSd: 0.1 }, /\].structureSd/],
  [
    { ...priced, volatility: 0.1, largeClaims: { frequency: 7, severity: lognormal(100, 1) } },
    /largeClaims.frequency.*70%/,
  ],
  [priced, /\].volatility: is needed/],
  [{ premium: 1000, volatility: 0.1 }, /\].lossRatio: is needed/],
  [{ expectedClaims: 5 }, /\].severity: is needed/],
  [{}, /\].premium: is needed/],
])('%j is refused by field', (line, message) => expect(gross(line)).rejects.toThrow(message));
