import { expect, test } from 'vitest';
import { checksOf, near, run } from '#test/support.ts';

const provisions = (more) =>
  run({ kind: 'technical-provisions', regime: 'eu-2020', cashFlows: [100, 50], spotRates: [0, 0], scr: 30, ...more });

test('a negative rate raises the best estimate; mid-year payments carry expenses and inflation', async () => {
  near((await provisions({ spotRates: [-0.01, -0.01], timing: 'year-end' })).bestEstimate, 100 / 0.99 + 50 / 0.99 ** 2);
  near(
    (await provisions({ spotRates: [0.04, 0.04], expenseRatio: 0.1, inflation: 0.02 })).bestEstimate,
    110 * (1.02 / 1.04) ** 0.5 + 55 * (1.02 / 1.04) ** 1.5,
  );
});

test('a short curve is refused by name, or extended on request', async () => {
  await expect(provisions({ spotRates: [0.03] })).rejects.toThrow(
    'spotRates: the curve ends at 1 years, but the cash flows run to 2',
  );
  near(
    (await provisions({ spotRates: [0.03], extrapolate: true, timing: 'year-end' })).bestEstimate,
    100 / 1.03 + 50 / 1.03 ** 2,
  );
});

test('recoverables lose their expected default (formula 17), and the premium provision nets future premiums', async () => {
  const result = await provisions({
    recoverables: { cashFlows: [40, 20], defaultProbability: 0.01, lossGivenDefault: 0.7 },
    premiumProvision: {
      unearnedPremium: 80,
      futurePremiums: 20,
      lossRatio: 0.6,
      expenseRatio: 0.1,
      pattern: [0.5, 0.5],
    },
    riskMarginPercentage: 0.08,
  });
  const lost = 0.7 * (0.01 * 60 + 0.0099 * 20);
  near(
    [result.defaultAdjustment, result.premiumProvision, result.simplifiedRiskMargin],
    [lost, 50, 0.08 * (220 - 60 + lost)],
  );
});

test('the 2027 taper stops at a half', async () => {
  const flows = [...Array(19).fill(0), 100];
  const { riskMargin } = await provisions({
    regime: 'eu-2027',
    cashFlows: flows,
    spotRates: flows.map(() => 0),
    scr: 1,
  });
  near(riskMargin, 0.0475 * ((1 - 0.96 ** 17) / 0.04 + 3 * 0.5));
});

test('the risk margin is the same whether the premium has been received or is still to come', async () => {
  const cover = { lossRatio: 0.7, expenseRatio: 0.18, pattern: [0.5, 0.5] };
  const [received, due] = await Promise.all([
    provisions({ premiumProvision: { ...cover, unearnedPremium: 1200 } }),
    provisions({ premiumProvision: { ...cover, unearnedPremium: 0, futurePremiums: 1200 } }),
  ]);
  near([received.riskMargin, due.riskMargin], Array(2).fill(0.06 * 30 * (1 + 470 / 1206)));
  near(due.netBestEstimate, 6);
});

test('a year of receipts does not make the SCR grow', async () => {
  const result = await provisions({ cashFlows: [-49, 50] });
  near([result.years.map(({ scr }) => scr), result.riskMargin], [[30, 30], 3.6]);
  expect((await provisions({ cashFlows: [-60, 50] })).riskMarginRatio).toBeNull();
});

test.each([
  [{ recoverables: { cashFlows: [120, 50], defaultProbability: 0.001 }, scr: 0 }, 'larger than the gross claims'],
  [
    { scr: undefined, segment: 'marine', premiumProvision: { unearnedPremium: 9, lossRatio: 1, pattern: [1] } },
    'too low',
  ],
])('%j is marked', async (more, words) => {
  expect(checksOf(await provisions(more))).toEqual([expect.stringContaining(words)]);
});
