import { expect, test } from 'vitest';
import { evaluated, example, near, run, total } from '#test/support.ts';
import { book } from '../book.ts';

test('the efficient frontier is exactly the combinations that none beats', async () => {
  const { candidates } = await run({ ...(await example('epsilon-retentions')), simulations: 10_000 });
  expect(candidates).toHaveLength(25);
  for (const own of candidates)
    expect(own.efficient).toBe(
      !candidates.some((other) => other !== own && other.scr <= own.scr && other.expectedResult >= own.expectedResult),
    );
  expect(total(candidates.map(({ efficient }) => Number(efficient)))).toBeGreaterThan(2);
});

const LAYER = { type: 'excess-of-loss', line: 'A', loading: 0.3 };
const SMALL = book({}, { strategies: [{ name: 'Now', treaties: [{ ...LAYER, retention: 5000 }] }] });
const search = (more?) => ({
  kind: 'retention-search',
  portfolio: SMALL,
  covers: [{ ...LAYER, retentions: [2000, 5000] }],
  simulations: 2000,
  ...more,
});

test('the expiring programme is on the same years as the combination with its terms', async () => {
  const { result, presentation } = await evaluated(search({ expiring: 'Now' }));
  const { retentions, efficient, ...twin } = result.candidates.find((own) => own.retentions[0] === 5000);
  expect(result.expiring).toEqual({ name: 'Now', ...twin });
  expect(result.candidates).toEqual((await run(search())).candidates);
  const [chart, table] = presentation.sections[0].exhibits;
  expect(chart.series.at(-1)).toMatchObject({ name: 'Expiring: Now', x: [twin.scr], additions: [null] });
  expect(table.rows.map(([label]) => label)).toContain('Expiring: Now');
  await expect(run(search({ expiring: 'Then' }))).rejects.toThrow(/no strategy "Then"/);
});

test('a point’s strategy has the point’s figures in the portfolio', async () => {
  const [chart] = (await evaluated(search())).presentation.sections[0].exhibits;
  const points = chart.series.flatMap(({ additions, x, y }) =>
    additions.flatMap((own, k) => (own ? [[own.value, x[k], y[k]]] : [])),
  );
  const { strategies } = await run({ ...SMALL, strategies: points.map(([value]) => value), simulations: 2000 });
  expect(points).toHaveLength(2);
  near(
    strategies.map(({ total: own }) => [own.scr[0], own.expectedResult]),
    points.map((own) => own.slice(1)),
  );
});

test('a reinsurance decision gives its portfolio and its expiring programme, and nothing else', async () => {
  const portfolio = { ...SMALL, kind: 'reinsurance', expiring: 'Now', costOfCapital: 0.1 };
  expect((await evaluated(search({ portfolio }))).input).toEqual((await evaluated(search({ expiring: 'Now' }))).input);
  const { expiring, candidates } = await run(search({ portfolio, expiring: 'Gross' }));
  expect(expiring.scr).toBe(candidates.find(({ retentions }) => retentions[0] === null).scr);
});

test('per-event covers are searched on a line of premium and loss ratio', async () => {
  const portfolio = {
    kind: 'premium-risk',
    lines: [{ name: 'A', premium: 1000, lossRatio: 0.6, expenseRatio: 0.2, volatility: 0.05 }],
    events: [{ event: 'Storm', rate: 0.1, line: 'A', loss: 500 }],
  };
  const covers = [{ type: 'per-event', retentions: [100, 300], top: 450, loading: 0.5 }];
  const { candidates } = await run(search({ portfolio, covers, simulations: 5000 }));
  // 200 of margin, less 50 of storms, less half of the layer's expected loss, which is simulated.
  expect(candidates.map(({ retentions }) => retentions[0])).toEqual([100, 300, null]);
  near(
    candidates.map(({ expectedResult }) => expectedResult),
    [150 - 17.5, 150 - 7.5, 150],
    0.02,
  );
  await expect(run(search({ covers }))).rejects.toThrow(/event loss table has no loss/);
});
