import { expect, test } from 'vitest';
import { checksOf, near, run } from '#test/support.ts';

/** SCRs of 100 and 50, at no interest: a margin of 9 at 6%. */
const summary = async (regime = 'eu-2020') =>
  (await run({ kind: 'technical-provisions', regime, cashFlows: [400, 400], spotRates: [0, 0], scr: 100 })).summary;
const formula = (summaries, more?) => {
  const provisions = summaries.map((own, k) => ({ segment: ['marine', 'credit'][k], summary: own }));
  const segments = provisions.map(({ segment }) => ({ segment, premiumVolume: 100, writtenPremium: 100 }));
  const company = { earnedPremium: 200, absoluteFloor: 1, assets: 3000 };
  return run({ kind: 'standard-formula', regime: 'eu-2020', segments, provisions, ...company, ...more });
};
const IN_2027 = 0.0475 * (100 + 0.96 * 50);

test('the portfolio has one risk margin, with its segments correlated', async () => {
  const result = await formula([await summary(), await summary()]);
  near([result.riskMargin, result.ownFunds], [9 * Math.sqrt(2.5), 1400 - 9 * Math.sqrt(2.5)]);
});

test('own funds under a second regime have its margin, whether they are entered or built', async () => {
  const built = await formula([await summary()], { compareWith: 'eu-2027' });
  const entered = await formula([await summary()], { compareWith: 'eu-2027', ownFunds: 500 });
  near([built.ownFunds, built.comparison.ownFunds], [2191, 2200 - IN_2027]);
  near([entered.ownFunds, entered.comparison.ownFunds], [500, 509 - IN_2027]);
  expect(checksOf(built)).toEqual([]);
});

test('provisions of another regime take the margin of this one', async () => {
  near((await formula([await summary('uk')])).riskMargin, 9);
});

test('a margin typed over its run’s counts', async () => {
  const result = await formula([{ ...(await summary()), riskMargin: 18 }], { compareWith: 'eu-2027' });
  near([result.riskMargin, result.comparison.riskMargin], [18, 2 * IN_2027]);
});

test('a margin that cannot be found again under the second regime is marked', async () => {
  const typed = await formula([{ ...(await summary()), capital: undefined }], { compareWith: 'eu-2027' });
  near(typed.comparison.riskMargin, 0.0475 * 150);
  expect(checksOf(typed)).toEqual([expect.stringContaining('not the yearly taper')]);
  const none = await formula([], {
    segments: [{ segment: 'marine', premiumVolume: 9 }],
    ownFunds: 9,
    compareWith: 'uk',
  });
  expect(checksOf(none)).toContainEqual(expect.stringContaining('still hold the eu-2020 risk margin'));
});
