import { expect, test } from 'vitest';
import { near, run } from '#test/support.ts';
import { insurer, investment } from './insurer.ts';

test('without volatility the projection is the deterministic answer', async () => {
  const line = {
    expectedClaims: 1e9,
    severity: { distribution: 'lognormal', mean: 1, cv: 0 },
    growth: 0.1,
    safetyLoading: 0.2,
    expenseRatio: 0.25,
  };
  const calm = { ...investment, equityShare: 1, equity: { drift: Math.log(1.05), volatility: 0 } };
  const { years } = await run({ ...insurer, line, investment: calm, years: 1, simulations: 1000 });
  // Per unit of this year's claims: premiums 1.6 and 1.76, claims 1.1.
  const result = 0.05 * (1.35 * 1.6 + 1.32 - 1.1 + 0.16) + 1.32 - 1.1 - 0.35 * 0.16;
  near(years[0].capitalRatio.mean, (0.52 * result) / 1.76, 1e-4);
});

test('the solved loading earns b standard deviations above the risk-free return', async () => {
  const { safetyLoading, ...line } = insurer.line;
  const {
    years: [year],
    riskFreeReturn,
    openingPremium,
    safetyLoading: solved,
  } = await run({
    ...insurer,
    line,
    profitPerSd: 0.3,
    taxRate: 0,
    dividendRate: 0,
    chargePremiumReserveGrowth: false,
    years: 1,
    simulations: 400_000,
  });
  const claims = (0.75 * year.premium) / (1 + solved);
  const invested = 0.35 * openingPremium + 1.75 * year.premium - claims;
  near(year.capitalRatio.mean - (riskFreeReturn * invested) / year.premium, 0.3 * year.capitalRatio.sd, 0.02);
});

test('sensitivities share their random numbers', async () => {
  const result = await run({ ...insurer, simulations: 5000, sensitivities: { structureSd: [0.1, 0.1001] } });
  const [same, nudged] = result.sensitivities[0].points;
  expect(same.rbcVar[0]).toBe(result.years[0].rbcVar[0]);
  near(nudged.rbcVar[0], same.rbcVar[0], 0.002);
});

test('bond weights that do not sum to 1 are refused by name', () =>
  expect(run({ ...insurer, investment: { ...investment, bonds: [{ maturity: 1, weight: 0.9 }] } })).rejects.toThrow(
    'investment.bonds: the bond weights must sum to 1 (100%), not 0.9',
  ));
