import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checksOf, evaluated, example, near, run, total } from '#test/support.ts';

const BOOK = { name: 'Hull', segment: 'marine', gross: [600, 400], ceded: [120, 80], pattern: [0.5, 0.5] };
const HISTORY = { earnedPremium: 1000, lossRatio: 0.6, cededShare: 0.2 };
const document = (more?) => ({
  kind: 'solvency',
  currency: 'EUR 000',
  close: { valuationDate: '2025-12-31', lines: [{ ...BOOK, ...HISTORY }] },
  spotRates: [0.02, 0.02],
  timing: 'year-end',
  premiums: [{ name: 'Hull', unearned: 300, future: 100 }],
  terms: [{ name: 'Hull', expenseRatio: 0.1, claimsExpenseRatio: 0.05, commission: 0.25 }],
  reinsurers: [{ name: 'Only', share: 1, probability: 0.01 }],
  balanceSheet: { investments: 9000, otherLiabilities: 200, dividends: 50 },
  deferredTax: { rate: 0 },
  typed: { market: 100, catastrophe: 0 },
  ...more,
});
const position = (more?) => run(document(more));
const worth = (first, second) => first / 1.02 + second / 1.02 ** 2;
/** Half is lost if the reinsurer has defaulted by then. */
const [KEPT_1, KEPT_2] = [1 - 0.5 * 0.01, 1 - 0.5 * (1 - 0.99 ** 2)];
const CLAIMS = worth(630, 420);
const PREMIUM = worth(126 + 40 - 100, 126);
const ON_CLAIMS = worth(120 * KEPT_1, 80 * KEPT_2);
const ON_PREMIUM = worth(24 * KEPT_1 - 20 * 0.75, 24 * KEPT_2);

test('provisions, recoverables and lapse, by hand', async () => {
  const [line] = (await position()).lines;
  near([line.claims, line.premium], [CLAIMS, PREMIUM]);
  near([line.claimsRecoverable, line.premiumRecoverable], [ON_CLAIMS, ON_PREMIUM]);
  near(line.lapse, 0.4 * (300 * (1 - 0.2 * 0.75) - (PREMIUM - ON_PREMIUM)));
});

test('premium and reserve risk is on the net volumes, and the relief is what they save', async () => {
  const charge = (premium, reserve) =>
    3 * Math.sqrt((0.15 * premium) ** 2 + 0.15 * 0.11 * premium * reserve + (0.11 * reserve) ** 2);
  const { nonLife, relief, lines } = await position();
  const net = charge(800, CLAIMS - ON_CLAIMS);
  near(nonLife.premiumReserve.scr, net);
  near(relief, Math.hypot(charge(1000, CLAIMS), lines[0].lapse) - Math.hypot(net, lines[0].lapse));
});

const RUN_OFF = {
  close: { valuationDate: '2025-12-31', lines: [{ ...BOOK, ceded: [], earnedPremium: 0 }] },
  premiums: [{ name: 'Hull', unearned: 0 }],
  terms: [{ name: 'Hull', claimsExpenseRatio: 0 }],
};

test('the margin of a book in run-off, today and in 2027, by hand', async () => {
  // Reserve risk at 3 × 11%, and operational risk at 3% of the provisions.
  const [first, second] = [0.36 * worth(600, 400), (0.36 * 400) / 1.02];
  const { riskMargin, comparison } = await position(RUN_OFF);
  near([riskMargin, comparison.riskMargin], [0.06 * worth(first, second), 0.0475 * worth(first, 0.96 * second)]);
});

test('a volatility adjustment lowers the provisions, and the margin’s costs stay on the basic curve', async () => {
  const { lines, marginYears } = await position({ ...RUN_OFF, volatilityAdjustment: 0.01 });
  near(lines[0].claims, 600 / 1.03 + 400 / 1.03 ** 2);
  near(marginYears[1].cost, (0.06 * marginYears[1].scr) / 1.02 ** 2);
});

test('own funds are assets less liabilities and dividends; the floor is in the document’s unit', async () => {
  const { ownFunds, riskMargin, mcr, isComplete } = await position();
  near(ownFunds, 9000 + ON_CLAIMS + ON_PREMIUM - CLAIMS - PREMIUM - riskMargin - 250);
  expect([mcr, isComplete]).toEqual([4000, true]);
});

test.each([
  [{ typed: { market: 100 } }, 'Catastrophe risk'],
  [{ typed: { catastrophe: 0 } }, 'Market risk'],
  [{ typed: { market: 100 }, catastrophe: { motor: { above: 9 } } }, 'Catastrophe risk'],
  [{ reinsurers: undefined }, 'Reinsurers'],
  [{ deferredTax: undefined }, 'Deferred taxes'],
  [{ premiums: undefined }, 'Unearned premium'],
  [{ terms: undefined }, 'Expenses'],
  [{ currency: 'SEK' }, 'The MCR’s floor'],
])('no ratio is complete with %o', async (more, part) => {
  const { result, presentation } = await evaluated(document(more));
  expect(result.gaps.filter(({ state }) => state === 'missing').map((gap) => gap.part)).toEqual([part]);
  expect(checksOf(result)).toContainEqual(expect.stringContaining('The ratios are incomplete'));
  expect(presentation.sections[0].exhibits[0].figures[0].label).toBe('Solvency ratio, incomplete');
});

test('a scenario that is declared nil is not missing', async () => {
  expect((await position({ typed: { market: 100 }, notExposed: { marine: true } })).isComplete).toBe(true);
});

test('without assets there is no ratio', async () => {
  expect(await position({ balanceSheet: undefined })).toMatchObject({ solvencyRatio: null, sensitivities: [] });
});

test.each([
  [{ premiums: [{ name: 'Cargo' }] }, /no line “Cargo”/],
  [{ reinsurers: [{ name: 'Half', share: 0.5, probability: 0.01 }] }, /shares/],
  [{ holdings: [{ name: 'Bank', class: 'cash', value: 1 }] }, /also given by the holdings/],
])('refuses %o', (more, message) => expect(position(more)).rejects.toThrow(message));

test('cash joins the reinsurers in default risk, and equities fall in their stress', async () => {
  const holdings = [
    { name: 'Bank', class: 'cash', value: 5000, step: 2 },
    { name: 'Shares', class: 'equity-1', value: 1000 },
  ];
  const result = await position({ holdings, symmetricAdjustment: 0, balanceSheet: {}, typed: { catastrophe: 0 } });
  expect(result.counterparties).toContainEqual(
    expect.objectContaining({ lossGivenDefault: 5000, probability: 0.0005 }),
  );
  near(result.market.equity.scr, 390);
  near(result.sensitivities.find(({ name }) => /Equities/.test(name)).ownFunds, result.ownFunds - 250);
});

test('the example’s rules add up to 2027, which is what that regime gives on its own before tax', async () => {
  const given = { ...(await example('solvency')), deferredTax: { rate: 0 } };
  const [today, later] = await Promise.all([run(given), run({ ...given, regime: 'eu-2027' })]);
  near(today.solvencyRatio + total(today.comparison.effects.map((own) => own.solvencyRatio)), later.solvencyRatio);
  near([today.comparison.scr, today.comparison.ownFunds], [later.scr, later.ownFunds]);
});

test('lines share one margin, which is no more than theirs alone, and their order changes nothing', async () => {
  const flows = fc.array(fc.integer({ min: 1, max: 9000 }), { minLength: 1, maxLength: 6 });
  const books = fc.array(fc.tuple(flows, fc.constantFrom('marine', 'credit', 'medical-expense')), {
    minLength: 2,
    maxLength: 4,
  });
  const of = (lines) =>
    position({ close: { valuationDate: '2025-12-31', lines }, premiums: undefined, terms: undefined });
  await fc.assert(
    fc.asyncProperty(books, async (given) => {
      const lines = given.map(([gross, segment], k) => ({ ...BOOK, name: `L${k}`, segment, gross, ceded: [] }));
      const [all, reversed, ...alone] = await Promise.all(
        [lines, lines.toReversed(), ...lines.map((own) => [own])].map(of),
      );
      near(total(all.lines.map((line) => line.riskMargin)), all.riskMargin);
      near([reversed.scr, reversed.ownFunds], [all.scr, all.ownFunds]);
      expect(all.riskMargin).toBeLessThanOrEqual(total(alone.map((own) => own.riskMargin)) + 1e-6);
    }),
    { numRuns: 15 },
  );
});

test('“No exposure” is disclosed, and doubted while the line is written', async () => {
  const ticked = { typed: { market: 100 }, notExposed: { marine: true, fire: true } };
  const [written, closed] = [await position(ticked), await position({ ...ticked, ...RUN_OFF })];
  const doubt = /no catastrophe charge for marine, aviation and transport: .* writes Hull/;
  for (const { gaps } of [written, closed])
    expect(gaps.find(({ state }) => state === 'declared').text).toMatch(/^Fire and Marine/);
  for (const said of [checksOf(written), written.caveats]) expect(said.join()).toMatch(doubt);
  expect([...checksOf(closed), ...closed.caveats].join()).not.toContain('No exposure');
});

test('a catastrophe study lends its exposures, in the position’s currency only', async () => {
  const study = {
    kind: 'catastrophe-risk',
    name: 'Study',
    regime: 'eu-2016',
    aviation: [{ hull: 700, recovery: 200 }],
  };
  const linked = (currency) => position({ typed: { market: 100 }, catastrophe: { ...study, currency } });
  near((await linked('EUR 000')).charges.catastrophe, 500);
  await expect(linked('USD')).rejects.toThrow('catastrophe: is in USD');
});

test('a ratio under 100% is marked, and one above it is not', async () => {
  const checksAt = async (market) => checksOf(await run(document({ typed: { market, catastrophe: 0 } }))).join();
  expect(await checksAt(1e6)).toContain('Own funds do not cover the SCR');
  expect(await checksAt(0)).not.toContain('Own funds do not cover');
});
