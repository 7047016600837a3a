import { expect, test } from 'vitest';
import { checksOf, example, near, run } from '#test/support.ts';
import { BOOK, decision, LINE, position, scrOf, SHARE } from '../support.ts';

test('a quota share’s cost, SCR and value, by hand', async () => {
  const [gross, net] = (await run(decision({ limitsPremium: true, costOfCapital: 0.1 }))).programmes;
  const [before, after] = [scrOf(1000, 1000, 1000, 1000), scrOf(600, 1000, 1000, 1000)];
  near([net.cededPremium, net.commission, net.recoveries, net.netCost], [400, 100, 240, 60]);
  near([gross.standing.scr, net.standing.scr], [before, after]);
  near([net.costOfRelief, net.valueAdded], [60 / (before - after), 0.1 * (before - after) - 60]);
  near(net.standing.solvencyRatio, net.standing.ownFunds / after);
});

test('without the board’s decision, last year’s premium is a floor on the day of renewal', async () => {
  const [, { standing, atRenewal }] = (await run(decision())).programmes;
  near([standing.scr, atRenewal.scr], [scrOf(600, 1000, 1000, 1000), scrOf(1000, 1000, 1000, 1000)]);
});

test('a storm passes through the programme in place of the position’s cover', async () => {
  const solvency = position({
    close: { valuationDate: '2025-12-31', lines: [{ ...BOOK, segment: 'property' }] },
    catastrophe: {
      natural: [{ peril: 'earthquake', region: 'Germany', loss: 5000 }],
      cover: { retention: 1, limit: 9000 },
    },
    typed: { market: 0 },
  });
  const layer = { type: 'per-event', retention: 500, limit: 4000, share: 0.9, reinstatements: [1], premium: 200 };
  const events = [{ event: 'A', rate: 0.02, line: 'Hull', loss: 2000 }];
  const strategies = [
    { name: 'Layer first', treaties: [layer, SHARE] },
    { name: 'Share first', treaties: [layer, { ...SHARE, stage: 0 }] },
  ];
  const { programmes, stated } = await run(decision({ solvency, events, strategies }));
  near(stated.catastrophe, 1);
  near(
    programmes.map(({ standing }) => standing.catastrophe),
    [5000, 0.6 * (5000 - 0.9 * 4000) + 200, 3000 - 0.9 * 2500 + (200 * 2500) / 4000],
  );
  const untreated = await run(decision({ solvency }));
  near(
    untreated.programmes.map(({ standing }) => standing.catastrophe),
    [5000, 0.6 * 5000],
  );
});

test('it has the years of the same portfolio, and without a position their capital', async () => {
  const { solvency, ...alone } = decision();
  const [own, portfolio] = [await run(alone), await run({ ...alone, kind: 'premium-risk' })];
  expect(own.strategies).toEqual(portfolio.strategies);
  near(own.programmes[1].relief, portfolio.strategies[0].capitalSaved[0]);
});

test('what does not fit the position is refused or marked', async () => {
  await expect(run(decision({ chosen: 'Other' }))).rejects.toThrow('chosen: there is no programme “Other”');
  await expect(run(decision({ lines: [{ ...LINE, name: 'Cargo' }], strategies: [] }))).rejects.toThrow(
    'has no line “Cargo”',
  );
  await expect(run(decision({ currency: 'USD' }))).rejects.toThrow('must be that of the solvency position');
  const doubtful = decision({
    lines: [{ ...LINE, premium: 1500, expenseRatio: undefined }],
    expiring: 'Share',
    limitsPremium: true,
  });
  expect(checksOf(await run(doubtful)).join()).toMatch(/No expenses.*expiring programme’s SCR.*over 10%/);
});

test('the example’s expiring programme gives about the ratio of its position', async () => {
  const result = await run({ ...(await example('reinsurance')), simulations: 10_000 });
  near(result.programmes[1].standing.solvencyRatio, result.stated.solvencyRatio, 0.03);
  expect(checksOf(result)).toEqual([]);
});
