import { expect, test } from 'vitest';
import { checksOf, near, run, total } from '#test/support.ts';
import { paper, transfer } from './contracts.ts';

test('the two variance parts add up to the sample’s own, by origin and in total', async () => {
  const result = await run(paper);
  for (const row of [...result.origins, result.total])
    near(row.insuranceVariance + row.financialVariance, row.simulatedSd ** 2, 0.02);
  near(total(result.origins.map((origin) => origin.bestEstimate)), result.total.bestEstimate);
});

test.each([
  ['known', 1],
  ['unknown', (1 - 0.36 ** 10) / 0.64],
])('the oldest origin’s one payment varies as an autoregression whose past is %s', async (past, years) => {
  const { origins, warnings } = await run({ ...paper, structure: { ...paper.structure, past } });
  const spread = Math.exp((0.01 ** 2 * -Math.expm1(-0.2)) / 0.2);
  near([origins[0].financialCv ** 2, origins[0].insuranceCv ** 2], [spread - 1, spread * 0.05 ** 2 * years], 0.02);
  expect(warnings).toEqual([]);
});

test('a past that is left blank is drawn, and said to be', async () => {
  const result = await run({ ...paper, structure: { persistence: 0.6, sd: 0.05 }, simulations: 20_000 });
  expect(checksOf(result)).toEqual([expect.stringContaining('past is drawn')]);
  near(result.origins[0].insuranceCv, 0.05 / 0.8, 0.03);
});

test('a real book has one best estimate, in its transfer and in its provisions', async () => {
  const spotRates = [0.02, 0.03];
  const moved = await transfer({ discount: { spotRates }, inflation: { mean: 0.1 } });
  const held = await run({
    kind: 'technical-provisions',
    regime: 'uk',
    cashFlows: [60, 40],
    spotRates,
    inflation: 0.1,
    scr: 0,
  });
  const value = (60 * 1.1 ** 0.5) / 1.02 ** 0.5 + (40 * 1.1 ** 1.5) / (1.02 ** 0.5 * 1.03);
  near([moved.total.bestEstimate, held.bestEstimate], [value, value]);
});

test('at mid-year the rates have half a year to move before the first payment', async () => {
  const book = { origins: [{ origin: 'A', payments: [100] }], cv: 0 };
  const { total: all } = await transfer({ book, discount: { force: 0, volatility: 0.1 }, simulations: 50_000 });
  near(all.bestEstimate, 100 * Math.exp(0.01 / 4));
  near(
    [all.simulatedSd, Math.sqrt(all.financialVariance)],
    Array(2).fill(all.bestEstimate * Math.sqrt(Math.expm1(0.005))),
    0.02,
  );
});

test('without volatility every premium is the discounted payments and the expenses', async () => {
  const result = await transfer({
    discount: { spotRates: [0.02, 0.03] },
    inflation: { mean: 0.1 },
    expenseLoading: 0.05,
    timing: 'year-end',
  });
  const value = 66 / 1.02 + 48.4 / 1.03 ** 2;
  near(
    [result.total.bestEstimate, result.total.variance, result.percentilePremium, result.costOfCapital[0].premium],
    [value, 0, 1.05 * value, 1.05 * value],
  );
});
