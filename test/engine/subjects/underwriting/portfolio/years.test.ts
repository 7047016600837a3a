import { expect, test } from 'vitest';
import { loadAnalysis } from '#engine/catalogue.ts';
import { singleThread } from '#engine/foundation/simulation/runner.ts';
import { evaluated, near, run } from '#test/support.ts';
import { lognormal } from '../book.ts';

const line = (name, segment) => ({ name, segment, expectedClaims: 100, severity: lognormal(1000, 2) });
const QUOTA = { name: 'Quota', treaties: [{ type: 'quota-share', line: 'A', retention: 0.7 }] };
const LAYER = { type: 'excess-of-loss', line: 'B', loading: 0.3 };
const layer = (retention) => ({ name: 'Layer', treaties: [{ ...LAYER, retention }] });
const portfolio = (strategies, simulations = 2000) => ({
  kind: 'premium-risk',
  lines: [line('A', 'property'), line('B', 'marine')],
  dependence: {
    copula: 'gaussian',
    correlation: [
      [1, 0.4],
      [0.4, 1],
    ],
  },
  strategies,
  simulations,
  seed: 7,
});
const sharing = (own, cover) => {
  const common = { portfolio: own, simulations: own.simulations };
  return [
    own,
    { ...common, kind: 'premium-sweep', parameter: 'safety-loading', values: [0, 0.1] },
    { ...common, kind: 'retention-search', covers: [cover] },
    { ...common, kind: 'model-comparison', regime: 'eu-2020' },
  ];
};

async function yearsOf(document) {
  const { input, result } = await evaluated(document);
  const years = await (await loadAnalysis(document.kind)).years(input, singleThread);
  const rows = [...years.rows()];
  expect(rows).toHaveLength(years.count);
  return { result, column: (heading) => rows.map((row) => row[years.headings.indexOf(heading)]) };
}
const scrOf = (results) => -results.toSorted((a, b) => b - a)[Math.round(0.995 * results.length) - 1];

test('the years are the run’s, over more than one chunk', async () => {
  const { result, column } = await yearsOf(portfolio([QUOTA, layer(5000)], 34_000));
  expect([
    scrOf(column('Gross underwriting result')),
    scrOf(column('Underwriting result: Quota')),
    scrOf(column('Underwriting result: Layer')),
  ]).toEqual([result.gross, ...result.strategies].map(({ total }) => total.scr[0]));
  const [a, b, ceded, net] = ['Gross claims: A', 'Gross claims: B', 'Ceded claims: Quota', 'Net claims: Quota'].map(
    column,
  );
  expect(a.every((own, y) => Math.abs(ceded[y] - 0.3 * own) + Math.abs(net[y] - 0.7 * own - b[y]) < 1e-6)).toBe(true);
  expect(column('Year').at(-1)).toBe(34_000);
});

test.each([
  ['without per-claim layers', [QUOTA], { type: 'quota-share', line: 'B', retentions: [0.5], commission: 0 }],
  ['with the same layers', [layer(2000)], { ...LAYER, retentions: [2000] }],
  [
    'with other layers, if all start among the claims that are drawn one by one',
    [layer(5000)],
    { ...LAYER, retentions: [9000] },
  ],
])('screens that share a portfolio share its years, %s', async (_, strategies, cover) => {
  const all = await Promise.all(sharing(portfolio(strategies), cover).map(yearsOf));
  const [risk, sweep, search, comparison] = all.map(({ result }) => result);
  const gross = search.candidates.find(({ retentions }) => retentions[0] === null);
  const [scr] = risk.gross.total.scr;
  near([sweep.curves[0].points[0].scr, gross.scr, comparison.strategies[0].total.internal], [scr, scr, scr], 1e-12);
  for (const { column } of all) expect(scrOf(column('Gross underwriting result').slice(0, 2000))).toBe(scr);
});

test('a layer on another line, or one that cuts the smaller claims elsewhere, draws other years of the same distribution', async () => {
  const grossOf = async (strategies) => (await run(portfolio(strategies, 10_000))).gross.total;
  const [none, low, high] = await Promise.all([[], [layer(2000)], [layer(5000)]].map(grossOf));
  for (const other of [none, low]) {
    expect(other.scr[0]).not.toBe(high.scr[0]);
    expect(Math.abs(other.scr[0] - high.scr[0])).toBeLessThan(4 * Math.hypot(other.scrError[0], high.scrError[0]));
  }
});

test('events, large claims and treaties over several lines are exported as run, and their years shared', async () => {
  const terms = { premium: 1000, lossRatio: 0.6, expenseRatio: 0.2, volatility: 0.05, segment: 'property' };
  const treaties = [
    { type: 'per-event', retention: 100, limit: 300, loading: 0.5, reinstatements: [1] },
    { type: 'excess-of-loss', line: 'B', retention: 40, loading: 0.3 },
    { type: 'stop-loss', lines: ['A', 'B'], retention: 1400, limit: 100, loading: 0.5 },
  ];
  const own = {
    ...portfolio([{ name: 'All', treaties }]),
    lines: [
      { ...terms, name: 'A' },
      { ...terms, name: 'B', largeClaims: { frequency: 2, severity: lognormal(50, 1) } },
    ],
    events: ['A', 'B'].map((name) => ({ event: 'Storm', rate: 0.1, line: name, loss: 200, sd: 100 })),
  };
  const [risk, , search] = sharing(own, { type: 'per-event', retentions: [150], loading: 0.5 });
  const [{ result, column }, searched] = await Promise.all([risk, search].map(yearsOf));
  expect(scrOf(column('Underwriting result: All'))).toBe(result.strategies[0].total.scr[0]);
  near(searched.column('Gross underwriting result'), column('Gross underwriting result'));
  const [a, b] = ['Gross claims: A', 'Gross claims: B'].map(column);
  near(
    a.map((claims, y) => claims + b[y]),
    column('Gross claims'),
  );
});
