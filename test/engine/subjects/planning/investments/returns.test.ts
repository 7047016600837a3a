import { expect, test } from 'vitest';
import { near, run, total } from '#test/support.ts';
import { insurer, investment } from './insurer.ts';

const meanOf = ({ low, width, shares }) => total(shares.map((share, bin) => share * (low + (bin + 0.5) * width)));
const inEquities = { ...investment, equityShare: 1, equity: { drift: 0.1, volatility: 0.1 } };

test('the total return of equities is lognormal, over one year and over all', async () => {
  const { totalReturns } = await run({ ...insurer, investment: inEquities, years: 3, simulations: 100_000 });
  expect(totalReturns.map(({ years }) => years)).toEqual([1, 3]);
  for (const { years, mean, sd, kurtosis, histogram } of totalReturns) {
    const [grown, w] = [Math.exp(0.1 * years), Math.exp(0.01 * years)];
    near([mean, sd, meanOf(histogram)], [grown - 1, grown * Math.sqrt(w - 1), grown - 1], 0.015);
    near(kurtosis, w ** 4 + 2 * w ** 3 + 3 * w ** 2 - 3, 0.03);
  }
});

test('the market’s paths are those behind the sample paths', async () => {
  const line = { expectedClaims: 1e-6, severity: { distribution: 'lognormal', mean: 1, cv: 0 }, safetyLoading: 0 };
  const bare = { kind: 'projection', line, initialCapitalRatio: 1e9, years: 3, simulations: 100 };
  const equities = await run({ ...bare, investment: inEquities });
  near(
    equities.marketPaths.equity,
    equities.samplePaths.map((path) => path.map((ratio) => ratio / 1e9)),
    1e-7,
  );

  // Without volatility the short rate closes on its mean exponentially.
  const rates = { initial: 0.01, mean: 0.05, speed: 0.5, volatility: 0 };
  const { marketPaths } = await run({ ...bare, investment: { ...investment, rates } });
  near(
    marketPaths.shortRate[7],
    [0, 1, 2, 3].map((t) => 0.05 - 0.04 * Math.exp(-0.5 * t)),
  );
});

test('the capital ratio’s histogram has its quantiles, and a heavy tail has no kurtosis', async () => {
  const line = { ...insurer.line, severity: { distribution: 'pareto', shape: 3.5, scale: 15_000 } };
  const { years } = await run({ ...insurer, line, years: 3, simulations: 20_000 });
  expect(years.map(({ capitalRatio }) => Boolean(capitalRatio.histogram))).toEqual([true, false, true]);
  const {
    histogram: { low, width, shares, above },
    quantiles,
    skewness,
    kurtosis,
  } = years[2].capitalRatio;
  const bin = Math.floor((quantiles[4] - low) / width);
  expect(above + total(shares.slice(bin))).toBeGreaterThanOrEqual(0.75);
  expect(above + total(shares.slice(bin + 1))).toBeLessThanOrEqual(0.75);
  expect([typeof skewness, kurtosis]).toEqual(['number', null]);
});
