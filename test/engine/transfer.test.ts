import { expect, test } from 'vitest';
import { normalCdf } from '#engine/foundation/numerics/special.ts';
import { example, near, run, total } from '#test/support.ts';

const { scenarios, ...paper } = await example('transfer');
const transfer = (more, cv = 0) =>
  run({
    kind: 'loss-portfolio-transfer',
    book: { origins: [{ origin: 'A', payments: [60, 40] }], cv },
    discount: { force: 0 },
    simulations: 100_000,
    ...more,
  });

test('the two variance parts add up to the sample’s own, by origin and in total', async () => {
  const result = await run(paper);
  for (const row of [...result.origins, result.total])
    near(row.insuranceVariance + row.financialVariance, row.simulatedSd ** 2, 0.02);
  near(total(result.origins.map((origin) => origin.bestEstimate)), result.total.bestEstimate);
  // The oldest origin has one payment, after ten years of its structure factor.
  const spread = Math.exp((0.01 ** 2 * -Math.expm1(-0.2)) / 0.2);
  near(
    [result.origins[0].financialCv ** 2, result.origins[0].insuranceCv ** 2],
    [spread - 1, (spread * 0.05 ** 2 * (1 - 0.36 ** 10)) / 0.64],
    0.02,
  );
});

test('without volatility every premium is the discounted payments and the expenses', async () => {
  const result = await transfer({
    discount: { spotRates: [0.02, 0.03] },
    inflation: { mean: 0.1 },
    expenseLoading: 0.05,
  });
  const value = 66 / 1.02 + 48.4 / 1.03 ** 2;
  near(
    [result.total.bestEstimate, result.total.variance, result.percentilePremium, result.costOfCapital[0].premium],
    [value, 0, 1.05 * value, 1.05 * value],
  );
});

test('faster and slower settlement move the payments and keep their total', async () => {
  near(
    (await transfer({ speed: 2 })).cashFlows.map(({ gross }) => gross),
    [100],
  );
  near(
    (await transfer({ speed: 0.5 })).cashFlows.map(({ gross }) => gross),
    [30, 30, 20, 20],
  );
});

test('an adverse development cover is a lognormal call spread', async () => {
  const sigma = Math.sqrt(Math.log1p(0.2 ** 2));
  const call = (strike) =>
    100 * normalCdf(Math.log(100 / strike) / sigma + sigma / 2) -
    strike * normalCdf(Math.log(100 / strike) / sigma - sigma / 2);
  const result = await transfer({ cover: { share: 0.8, attachment: 105, limit: 40 } }, 0.2);
  near(result.ceded.bestEstimate, 0.8 * (call(105) - call(145)), 0.02);
  // At 99.5% the layer is exhausted, so the relief is the cover less its expected cost.
  near(result.cedant.relief, 32 - result.ceded.bestEstimate, 0.005);
  const strike = 105 + result.costOfCapital[0].premium / 0.8;
  near(result.costOfCapital[0].expectedDeficit, 0.8 * (call(strike) - call(145)), 0.03);
});

test('claim noise adds the compound Poisson variance', async () => {
  near((await transfer({ meanClaim: 2, claimNoise: { cv: 3 } })).total.variance, 50 * 4 * 10, 0.03);
});

test('a pattern that does not sum to 1 is refused by name', () =>
  expect(run({ ...paper, pattern: [0.5, 0.4] })).rejects.toThrow('pattern: the pattern must sum to 1'));
