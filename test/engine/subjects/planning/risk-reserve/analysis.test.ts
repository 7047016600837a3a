import { expect, test } from 'vitest';
import { example, near, run } from '#test/support.ts';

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

test('the reserve’s kurtosis is that of Poisson counts with their interest', async () => {
  const line = { expectedClaims: 2, severity: { distribution: 'lognormal', mean: 1, cv: 0 }, safetyLoading: 0 };
  const { years } = await run({ kind: 'risk-reserve', line, investmentReturn: 0.5, years: 2, simulations: 100_000 });
  const exact = [3 + 1 / 2, 3 + (2 * (1 + 1.5 ** 4)) / (2 * (1 + 1.5 ** 2)) ** 2];
  near(
    years.map((year) => year.exactKurtosis),
    exact,
  );
  near(
    years.map((year) => year.capitalRatio.kurtosis),
    exact,
    0.04,
  );
});
