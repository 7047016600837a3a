import { expect, test } from 'vitest';
import { checksOf, near, run } from '#test/support.ts';

// One marine line in run-off, at no interest. Its reserve σ is 11%.
const HULL = { name: 'Hull', segment: 'marine', gross: [600, 400], ceded: [], pattern: [1], earnedPremium: 0 };
const position = (more?, lines = [HULL]) => ({
  kind: 'solvency',
  currency: 'EUR 000',
  close: { valuationDate: '2025-12-31', lines },
  spotRates: [0],
  timing: 'year-end',
  balanceSheet: { investments: 2000 },
  deferredTax: { rate: 0 },
  typed: { market: 0, catastrophe: 0 },
  ...more,
});
const transfer = (cover, more?) =>
  run({
    kind: 'loss-portfolio-transfer',
    solvency: position(),
    reserveCv: 0,
    reinsurer: { creditQualityStep: 3 },
    cover,
    simulations: 100,
    ...more,
  });

const P = 0.0024;
/** Art. 200 and 201 for one name, whose sd is under 7% of its loss. */
const defaultOf = (recoverables, relief) => 3 * Math.sqrt(P * (1 - P)) * 0.5 * (recoverables + 0.5 * relief);
const basicOf = (reserve, counterparty) => Math.sqrt(reserve ** 2 + reserve * counterparty + counterparty ** 2);

test('a transfer of 60%, by hand', async () => {
  const { effect } = await transfer({ share: 0.6, premium: 650 });
  const [{ before, after }, later] = effect.regimes;
  near([before.scr, before.riskMargin, before.ownFunds], [360, 0.06 * 504, 1000 - 0.06 * 504]);

  const second = 240 * (1 - 0.5 * (1 - (1 - P) ** 2));
  const recoverables = 360 * (1 - 0.5 * P) + second;
  const reserveRisk = 0.33 * (1000 - recoverables);
  const counterparty = defaultOf(recoverables, 330 - reserveRisk);
  const scr = basicOf(reserveRisk, counterparty) + 30;
  const held = [
    basicOf(reserveRisk, defaultOf(recoverables, 0)) + 30,
    basicOf(0.33 * (400 - second), defaultOf(second, 0)) + 12,
  ];
  const ownFunds = (margin) => 2000 - 650 + recoverables - 1000 - margin;
  const [margin, margin2027] = [0.06 * (held[0] + held[1]), 0.0475 * (held[0] + 0.96 * held[1])];
  near(
    [after.recoverables, after.reserveVolume, after.default, after.scr],
    [recoverables, 1000 - recoverables, counterparty, scr],
  );
  near([after.riskMargin, after.ownFunds, after.solvencyRatio], [margin, ownFunds(margin), ownFunds(margin) / scr]);
  near(later.after.solvencyRatio, ownFunds(margin2027) / scr);
  expect(effect.factor).toBeNull();
});

test('a layer above the reserve gives relief only from 2027, and its premium is taxed', async () => {
  const solvency = position({ deferredTax: { rate: 0.25, liabilities: 200 } });
  const { effect } = await transfer({ share: 0.9, attachment: 1050, limit: 200, premium: 40 }, { solvency });
  const [today, later] = effect.regimes;
  near([today.after.underwriting, today.after.ownFunds - today.before.ownFunds], [330, -30]);
  near([effect.factor, later.after.underwriting], [1 - 180 / 330, 150]);
});

test('the cover’s relief is owed by its own reinsurer, though others owe all the recoverables', async () => {
  const reinsurers = [{ name: 'Safe', share: 1, probability: 0 }];
  const solvency = position({ reinsurers }, [{ ...HULL, gross: [700, 400], ceded: [100] }]);
  const { effect } = await transfer({ attachment: 1050, limit: 200 }, { solvency });
  near(
    effect.regimes.map(({ after }) => after.default),
    [0, defaultOf(0, 200)],
  );
});

test('the part of a layer below the reserve is not counted twice', async () => {
  // In a loss of 3σ, 300 xs 900 pays 200 more than is expected.
  const { effect } = await transfer({ attachment: 900, limit: 300 }, { reinsurer: { creditQualityStep: 0 } });
  near(effect.regimes[1].after.underwriting, 130, 1e-4);
});

const CARGO = { ...HULL, name: 'Cargo' };
const MOTOR = { ...HULL, name: 'Motor', segment: 'motor-liability' };
test.each([
  [{ attachment: 1111 }, [HULL], 'attaches above'],
  [{ attachment: 1000 }, [HULL, CARGO], 'leaves out a line'],
])('the factor is withheld from %j', async (cover, lines, reason) => {
  const { effect } = await transfer(cover, { solvency: position({}, lines), covered: [{ name: 'Hull' }] });
  const { before, after } = effect.regimes[1];
  expect([effect.obstacle, after.underwriting]).toEqual([expect.stringContaining(reason), before.underwriting]);
});

test('a full transfer takes every line’s net payments, and is paid from cash and bonds', async () => {
  const holdings = [
    { name: 'Bank', class: 'cash', value: 3000, step: 1 },
    { name: 'Office', class: 'property', value: 1000 },
  ];
  const solvency = position({ holdings, balanceSheet: undefined, typed: undefined }, [
    HULL,
    { ...MOTOR, ceded: [100, 100] },
  ]);
  const { effect, ceded } = await transfer({}, { solvency });
  const [{ before, after }] = effect.regimes;
  near([ceded.undiscounted, effect.premium, after.investments], [1800, 1800, 2200]);
  near(after.market, before.market, 0.05);
  expect(after.reserveVolume).toBeLessThan(0.01 * before.reserveVolume);
});

const book = (...payments) => ({ reserveCv: undefined, book: { origins: [{ origin: 'A', payments }], cv: 0 } });

test('says where the transfer and the position disagree', async () => {
  expect(checksOf(await transfer({}, book(600, 300))).join()).toMatch(/come to 900.*Hull is 1,000/);
  expect(checksOf(await transfer({}, book(600, 399))).join()).not.toMatch(/come to/);
  expect(checksOf(await transfer({ limit: 1000 })).join()).toMatch(/Art\. 210/);
  expect(checksOf(await transfer({}, { reserveCv: undefined })).join()).toMatch(/standard formula’s 11%/);
  await expect(transfer({}, book(60, 40))).rejects.toThrow(/come to 100/);
  await expect(transfer({}, { currency: 'USD' })).rejects.toThrow(/EUR 000/);
  await expect(transfer({}, { covered: [{ name: 'Aviation' }] })).rejects.toThrow(/no line “Aviation”/);
  await expect(transfer({ premium: 2001 })).rejects.toThrow(/more than all the investments/);
});
