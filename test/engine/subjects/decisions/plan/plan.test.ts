import fc from 'fast-check';
import { expect, test } from 'vitest';
import { example, near, run } from '#test/support.ts';
import { decision, LINE, position, scrOf } from '../support.ts';

const CALM = { equityShare: 0, bondDuration: 0, bondYield: 0, rateVolatility: 0 };
const plan = (more?, reinsurance?) =>
  run({
    kind: 'capital-plan',
    reinsurance: decision(reinsurance),
    programme: 'Gross',
    years: 2,
    investments: CALM,
    reserveVolatility: 0,
    stresses: [],
    ...more,
  });
const marginOf = ({ provisions, bestEstimate }) => provisions - bestEstimate;
const Z = 2.5758293035489;

test('two years of a growing book, by hand', async () => {
  const { years } = await plan({ growth: 0.1, investments: { ...CALM, bondYield: 0.02 } });
  // Year 1 pays 600 of the old claims and half of its own 600. Year 2 pays 400, 300 and half of 660.
  const [first, second] = [700 - 900, 770 - 1030];
  const held = 2500 + first + 0.02 * (2500 + first / 2);
  near(
    years.map(({ reserve }) => reserve),
    [1000, 700, 330],
  );
  near(
    years.map(({ investments }) => investments),
    [2500, held, held + second + 0.02 * (held + second / 2)],
  );
  near(
    years.slice(1).map(({ scr }) => scr),
    [scrOf(1100, 700, 1000, 700), scrOf(1210, 330, 1100, 330)],
  );
  // The run-off's capital, for the one year that is left, is 33% of the reserve, with operational risk at its cap.
  near(marginOf(years[2]), 0.06 * 1.3 * 0.33 * 330);
  for (const year of years) near(year.ownFunds, year.investments - year.reserve - marginOf(year));
});

test('a programme’s cost reaches own funds, and its recoverables lower the SCR', async () => {
  const [, year] = (await plan({ programme: 'Share' })).years;
  near([year.accounts.underwriting, year.reserve, year.scr], [100 - 60, 400 + 0.6 * 300, scrOf(600, 580, 1000, 700)]);
});

test('a loss is carried forward, and a dividend is a share of what tax leaves', async () => {
  const [, first, second] = (
    await plan({ taxRate: 0.25, payout: 0.4, changes: [{ year: 1, lossRatio: 0.15 }] })
  ).years.map(({ accounts }) => accounts);
  const [lost, made] = [first, second].map(({ underwriting, valuation }) => underwriting + valuation);
  expect([lost < 0, first.tax, first.dividend]).toEqual([true, 0, 0]);
  near([second.tax, second.dividend], [0.25 * (made + lost), 0.4 * (made - 0.25 * (made + lost))]);
});

test('a dividend is cut at the target, unless the user says otherwise', async () => {
  const greedy = { targetRatio: 2, changes: [{ year: 1, dividend: 1000 }] };
  near((await plan(greedy)).years[1].solvencyRatio, 2);
  near((await plan({ ...greedy, holdsTarget: false })).years[1].accounts.dividend, 1000);
});

test('with underwriting risk alone, the chance under the target is the lognormal’s', async () => {
  const [, planned] = (await plan({ years: 1 })).years;
  const sigma = Math.sqrt(Math.log(1 + (0.1 / 0.6) ** 2));
  // The 90th percentile of claims, less their mean, takes the ratio to the target.
  const excess = 600 * Math.exp(1.2815516 * sigma - sigma ** 2 / 2) - 600;
  const [, { range }] = (
    await plan({ years: 1, targetRatio: (planned.ownFunds - excess) / planned.scr }, { simulations: 40_000 })
  ).years;
  near(range.belowTarget, 0.1, 0.06);
  near(planned.ownFunds - range.ownFunds[0], 600 * Math.exp(Z * sigma - sigma ** 2 / 2) - 600, 0.04);
});

test('reserves and equities have their closed forms, and a matched book has no interest risk', async () => {
  const large = { simulations: 40_000 };
  const equities = { ...CALM, equityShare: 0.2, equityReturn: 0.06, equityVolatility: 0.2 };
  const { sources } = await plan({ years: 1, reserveVolatility: 0.1, investments: equities }, large);
  const sigma = Math.sqrt(Math.log(1.01));
  near(sources.reserves, 1000 * Math.expm1(Z * sigma - sigma ** 2 / 2), 0.04);
  near(sources.markets, -500 * 1.06 * Math.expm1(-Z * 0.2 - 0.02), 0.04);
  const marketsAt = async (bondDuration) =>
    (await plan({ years: 1, investments: { ...CALM, rateVolatility: 0.01, bondDuration } })).sources.markets;
  // The payments are worth 1,000 at a duration of 0.9, and the assets 2,500.
  expect(await marketsAt(0.36)).toBeLessThan(0.1 * (await marketsAt(0)));
});

test('reserves and underwriting that move as one add their quantiles', async () => {
  const { years, sources } = await plan({ years: 1, reserveVolatility: 0.1, reserveCorrelation: 1 });
  near(years[1].ownFunds - years[1].range.ownFunds[0], sources.underwriting + sources.reserves, 0.04);
});

test('the first year is the decision’s own, and stresses move the path as by hand', async () => {
  const stresses = [
    { name: 'Bad', returnPeriod: 200 },
    { name: 'Fine', loss: 100 },
    { name: 'Fall', equities: -0.5 },
    { name: 'Reserves', reserves: 0.1 },
  ];
  const investments = { ...CALM, equityShare: 0.2, equityReturn: 0, equityVolatility: 0.2 };
  const [{ years, stresses: after }, { gross }] = [await plan({ stresses, investments }), await run(decision())];
  const lost = after.map(({ ownFunds }) => years[1].ownFunds - ownFunds[0]);
  near(lost, [gross.total.scr[0] + 100, 100, 250, 100 + 0.06 * 0.33 * 40]);
});

test('the loss that breaches 100% does so in the solvency position itself', async () => {
  const sheet = { investments: 2500, tier2: 300, restricted: 100, dividends: 50 };
  const deferredTax = { rate: 0.3, liabilities: 400 };
  const [{ lossToBreach, solvencyRatio }] = (
    await plan({}, { solvency: position({ balanceSheet: sheet, deferredTax }) })
  ).years;
  near(solvencyRatio, (await run(position({ balanceSheet: sheet, deferredTax }))).solvencyRatio);
  const after = position({
    balanceSheet: { ...sheet, otherLiabilities: lossToBreach },
    deferredTax: { rate: 0.3, liabilities: 400 - 0.3 * lossToBreach },
  });
  near((await run(after)).solvencyRatio, 1);
});

test('without chance every path is the plan, and the balance sheet balances', async () => {
  const points = (min, max) => fc.integer({ min, max }).map((own) => own / 100);
  const cases = fc.record({
    growth: points(-20, 30),
    taxRate: points(0, 40),
    payout: points(0, 100),
    lossRatio: points(40, 90),
    unearned: fc.nat(400),
    programme: fc.constantFrom('Gross', 'Share'),
  });
  await fc.assert(
    fc.asyncProperty(cases, async ({ lossRatio, unearned, ...terms }) => {
      const solvency = position({
        spotRates: [0.02, 0.03],
        premiums: [{ name: 'Hull', unearned }],
        terms: [{ name: 'Hull', lossRatio, claimsExpenseRatio: 0.04 }],
      });
      const { years } = await plan(
        { ...terms, years: 3, investments: { ...CALM, bondYield: 0.02 }, changes: [{ year: 2, newCapital: 70 }] },
        { lines: [{ ...LINE, lossRatio, volatility: 0 }], solvency, simulations: 100 },
      );
      for (const { ownFunds, investments, provisions, range } of years.slice(1)) {
        near([range.ownFunds[0], range.ownFunds[6]], [ownFunds, ownFunds], 1e-6);
        near(ownFunds, investments - provisions);
      }
    }),
    { numRuns: 15 },
  );
});

test('the example starts at its position’s ratio, and changes rules in 2027', async () => {
  const document = await example('capital-plan');
  const { years } = await run({ ...document, reinsurance: { ...document.reinsurance, simulations: 2000 } });
  near(years[0].solvencyRatio, (await run(document.reinsurance.solvency)).solvencyRatio);
  expect(years.slice(0, 3).map(({ regime }) => regime)).toEqual(['eu-2020', 'eu-2020', 'eu-2027']);
});

test('a stress that helps is marked', async () => {
  const investments = { ...CALM, equityShare: 0.2, equityVolatility: 0.2 };
  const { warnings } = await plan({ investments, stresses: [{ name: 'Fall', equities: 0.4 }] });
  expect(warnings.join()).toContain('“Fall” raises own funds');
});

test('what the plan cannot mean is refused at its place', async () => {
  await expect(plan({ programme: undefined })).rejects.toThrow('programme: choose one');
  await expect(plan({}, { solvency: undefined })).rejects.toThrow('has no solvency position');
  await expect(plan({ changes: [{ year: 3 }] })).rejects.toThrow('changes[0].year: is beyond');
  await expect(plan({ investments: {} })).rejects.toThrow('investments.bondDuration: is needed');
});
