import { test } from 'vitest';
import { near, run, total } from '#test/support.ts';
import { paper, transfer } from './contracts.ts';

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
