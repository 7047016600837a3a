import { expect, test } from 'vitest';
import { near, run, total } from '#test/support.ts';

const meanOf = ({ low, width, shares }) => total(shares.map((share, bin) => share * (low + (bin + 0.5) * width)));
const portfolio = (lines, more?) => run({ kind: 'premium-risk', lines, simulations: 20_000, ...more });
const unit = { distribution: 'lognormal', mean: 1, cv: 0 };

test('claims of one size have the kurtosis of their number', async () => {
  const { distributions } = await portfolio(
    [
      { name: 'Poisson', expectedClaims: 4, severity: unit },
      { name: 'Mixed', expectedClaims: 12, structureSd: 0.5, severity: unit },
    ],
    { dependence: { copula: 'independent' } },
  );
  // The negative binomial with r = 4 has a variance of 48, and an excess of 6/r + 1/variance.
  const excess = [1 / 4, 6 / 4 + 1 / 48];
  near(
    distributions.lines.map(({ claims }) => claims.kurtosis - 3),
    excess,
  );
  near(distributions.totals[0].claims.kurtosis - 3, (excess[0] * 4 ** 2 + excess[1] * 48 ** 2) / 52 ** 2);
});

test('expenses have a lognormal’s moments, and the histograms the exact means', async () => {
  const expenses = { management: { ratio: 0.2, sd: 0.04 }, acquisition: { ratio: 0.1, sd: 0 } };
  const line = {
    name: 'A',
    expectedClaims: 70,
    structureSd: 0.2,
    severity: { distribution: 'gamma', mean: 10, cv: 1 },
    expenses,
  };
  const half = { name: 'Half', treaties: [{ type: 'quota-share', line: 'A', retention: 0.5 }] };
  const { distributions, strategies } = await portfolio([line], { strategies: [half], simulations: 100_000 });
  const [{ mean, sd, skewness, kurtosis }, w] = [distributions.expenses[0], 1.04];
  near([mean, sd, skewness, kurtosis], [300, 40, (w + 2) * 0.2, w ** 4 + 2 * w ** 3 + 3 * w ** 2 - 3]);
  const [[gross], [, net]] = [distributions.lines, distributions.totals];
  near(
    [gross.claims, gross.combinedRatio, net.claims, net.combinedRatio].map(({ histogram }) => meanOf(histogram)),
    [700, 1, 350, strategies[0].total.combinedRatio.mean],
    0.005,
  );
  expect([gross.claims.exact, net.claims.exact]).toEqual([true, false]);
  near(net.claims.kurtosis, gross.claims.kurtosis, 0.03);
});

test('a Pareto tail has no kurtosis until an unlimited layer takes it', async () => {
  const line = { name: 'A', expectedClaims: 20, severity: { distribution: 'single-pareto', shape: 3.5, threshold: 1 } };
  const cover = (name, limit?) => ({
    name,
    treaties: [{ type: 'excess-of-loss', line: 'A', retention: 2, limit, loading: 0 }],
  });
  const { distributions } = await portfolio([line], { strategies: [cover('Limited', 5), cover('Unlimited')] });
  expect(distributions.totals.map(({ claims }) => claims.kurtosis)).toEqual([null, null, expect.any(Number)]);
});
