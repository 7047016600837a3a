import { expect, test } from 'vitest';
import { Random } from '#engine/foundation/numerics/random.ts';
import { arrays } from '#engine/foundation/simulation/simulate.ts';
import { bondPrice, expectedReturn, prepareMarket } from '#engine/subjects/planning/investments/market.ts';
import { example, near, run, total } from '#test/support.ts';

const { sensitivities, ...insurer } = await example('standard-insurer');
const { investment } = insurer;

test.each([
  investment.rates,
  { ...investment.rates, volatility: 0 },
  { ...investment.rates, volatility: 0.3, marketPriceOfRisk: -0.1 },
])('CIR bond prices solve the Riccati equations: %o', (rates) => {
  let [a, b] = [0, 0];
  for (let step = 0; step < 1e6; step++)
    [a, b] = [
      a - 1e-5 * rates.speed * rates.mean * b,
      b + 1e-5 * (1 - (rates.speed + rates.marketPriceOfRisk) * b - (rates.volatility * b) ** 2 / 2),
    ];
  near(bondPrice(rates, 10, 0.03), Math.exp(a - 0.03 * b), 1e-5);
});

test.each([0.047, 0.5])('the short rate has its exact moments and is never negative at volatility %d', (volatility) => {
  const mix = { ...investment, rates: { ...investment.rates, volatility } };
  const { initial, mean, speed } = mix.rates;
  const size = 400_000;
  const [rates, returns] = arrays(2, size);
  prepareMarket(mix)(new Random(1), rates.fill(initial), returns, size);
  const kept = Math.exp(-speed);
  const expected = mean + (initial - mean) * kept;
  near(total(rates) / size, expected, 0.01);
  near(
    total(rates.map((rate) => (rate - expected) ** 2)) / size,
    (volatility ** 2 / speed) * (initial * (kept - kept ** 2) + (mean * (1 - kept) ** 2) / 2),
    0.03,
  );
  near(total(returns) / size, expectedReturn(mix), 0.015);
  expect(rates.every((rate) => rate >= 0)).toBe(true);
});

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

test('the risk reserve has the closed-form expected path, and the needed capital meets its target', async () => {
  const document = await example('risk-reserve');
  const { years } = await run(document);
  const [r, p] = [1.04 / 1.05 ** 2, (0.75 / 1.02) * Math.sqrt(1.04)];
  near(
    years.map((year) => year.expectedRatio),
    years.map(({ year: t }) => r ** t * 0.25 + (0.02 * p * (1 - r ** t)) / (1 - r)),
  );
  const funded = await run({ ...document, initialCapitalRatio: years[4].requiredCapitalRatio[0] });
  near(funded.years[4].cumulativeRuinProbability, 0.005, 0.005);
  expect(funded.years[4].ruinProbability).toBeLessThan(0.005);
});

test('under a strategy the simulated path follows the exact one', async () => {
  for (const { capitalRatio, expectedRatio } of (await run(await example('omega-risk-reserve'))).years) {
    expect(Math.abs(capitalRatio.mean - expectedRatio)).toBeLessThan(4 * capitalRatio.meanError);
  }
});
