import { expect, test } from 'vitest';
import { Random } from '#engine/foundation/numerics/random.ts';
import { arrays } from '#engine/foundation/simulation/simulate.ts';
import { bondPrice, expectedReturn, prepareMarket } from '#engine/subjects/planning/investments/market.ts';
import { near, total } from '#test/support.ts';
import { investment } from './insurer.ts';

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
