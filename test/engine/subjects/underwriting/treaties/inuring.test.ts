import { expect, test } from 'vitest';
import { lognormal } from '#test/engine/subjects/underwriting/book.ts';
import { MIXED, under } from '#test/engine/subjects/underwriting/mixed-book.ts';
import { plainYears, total } from '#test/engine/subjects/underwriting/plain-years.ts';
import { checksOf, near, run } from '#test/support.ts';

const layer = (line, retention, limit, more = {}) => ({
  type: 'excess-of-loss',
  ...(Array.isArray(line) ? { lines: line } : { line }),
  retention,
  limit,
  premium: 60,
  ...more,
});
const perEvent = (retention, limit, more = {}) => ({ type: 'per-event', retention, limit, premium: 50, ...more });
const quota = (more) => ({ type: 'quota-share', retention: 0.6, commission: { type: 'fixed', rate: 0.25 }, ...more });
const stopLoss = (more) => ({ type: 'stop-loss', premium: 30, ...more });
const ALL = ['A', 'B', 'C'];
const scale = {
  type: 'table',
  points: [
    { lossRatio: 0.5, rate: 0.4 },
    { lossRatio: 0.7, rate: 0.25 },
    { lossRatio: 0.9, rate: 0.2 },
  ],
};

const PROGRAMMES = {
  'a per-event cover with a reinstatement': [perEvent(120, 150, { reinstatements: [1], share: 0.8 })],
  'a per-event cover of one line': [perEvent(100, 300, { line: 'A', aggregateDeductible: 50 })],
  'a per-event cover on the net of another': [
    perEvent(100, 100, { reinstatements: [] }),
    perEvent(110, 300, { stage: 3 }),
  ],
  'a layer over two lines with one aggregate': [
    layer(['A', 'B'], 100, 100, { reinstatements: [0.5], aggregateDeductible: 40 }),
  ],
  'aggregate limits': [
    layer('A', 80, 100, { aggregateLimit: 130, reinstatements: [1, 1] }),
    layer('B', 80, undefined, { aggregateLimit: 200 }),
  ],
  'index clauses': [
    layer('A', 100, 100, { index: { rate: 0.08, years: 5 }, reinstatements: [1] }),
    layer('B', 100, 100, { index: { rate: 0.05, years: 5, franchise: 0.3 } }),
    perEvent(100, 100, { index: { rate: 0.1, years: 3, franchise: 0.3 } }),
  ],
  'a quota share before layers': [
    quota({ lines: ALL, stage: 0 }),
    layer('A', 60, 90, { reinstatements: [1] }),
    perEvent(80, 200),
  ],
  'a layer on the net of a layer': [layer('B', 60, 80, { share: 0.5 }), layer('B', 80, 100, { stage: 2 })],
  'a layer on the net of aggregate terms': [
    layer(['A', 'B'], 80, 120, { reinstatements: [] }),
    layer('A', 100, 200, { stage: 2 }),
  ],
  'a quota share beside a layer': [quota({ line: 'A', stage: 1 }), layer('A', 100, 200, { share: 0.6 })],
  'a sliding scale after a layer': [
    layer('A', 100, 100, { reinstatements: [1] }),
    quota({ line: 'A', commission: scale }),
  ],
  'profit commissions': [
    layer('B', 150, 100, { profitCommission: { rate: 0.3, expenses: 0.1 } }),
    quota({ lines: ['A', 'C'], profitCommission: { rate: 0.5, expenses: 0.05 } }),
  ],
  'a stop loss over all lines, and then a quota share': [
    perEvent(200, 300),
    stopLoss({ lines: ALL, retention: 2400, limit: 600 }),
    quota({ lines: ALL, stage: 5 }),
  ],
};

const [YEARS, SIMULATIONS] = [4000, 60_000];
const levels = [0.2, 0.5, 0.9];
const strategies = Object.entries(PROGRAMMES).map(([name, treaties]) => ({ name, treaties }));
const modelled = run({ ...MIXED, strategies, levels, simulations: SIMULATIONS });
const booked = plainYears(MIXED, YEARS);

function expectMean(found, values) {
  const mean = total(values) / YEARS;
  const error = Math.sqrt(total(values.map((value) => (value - mean) ** 2))) / YEARS;
  expect(Math.abs(found - mean)).toBeLessThan(4 * error + 1e-6);
}

function expectQuantile(found, level, values) {
  const reach = 4 * Math.sqrt((level * (1 - level)) / YEARS);
  expect(values.filter((value) => value < found - 1e-6).length / YEARS).toBeLessThan(level + reach);
  expect(values.filter((value) => value <= found + 1e-6).length / YEARS).toBeGreaterThan(level - reach);
}

test.each(strategies)('$name agrees with plain claim-by-claim simulation', async ({ name, treaties }) => {
  const found = (await modelled).strategies.find((strategy) => strategy.name === name);
  const years = booked(treaties);
  found.treaties.forEach((flows, t) => {
    for (const [key, amount] of Object.entries(flows))
      expectMean(
        amount,
        years.map((year) => year.flows[t][key]),
      );
  });
  found.lines.forEach(({ claims }, l) =>
    expectMean(
      claims.mean,
      years.map((year) => year.claims[l]),
    ),
  );
  const losses = years.map(({ loss }) => loss);
  const reinsured = years.map(({ flows }) => total(flows.map((own) => own.recoveries + own.commission - own.premium)));
  expectMean(-found.total.expectedResult, losses);
  expectMean(-found.reinsurer.mean, reinsured);
  expectMean(
    found.reinsurer.chanceOfLoss,
    reinsured.map((loss) => Number(loss > 0)),
  );
  expectMean(
    found.reinsurer.expectedDeficit,
    reinsured.map((loss) => Math.max(0, loss)),
  );
  levels.forEach((level, k) => {
    expectQuantile(found.total.scr[k], level, losses);
    expectQuantile(found.reinsurer.quantiles[k], level, reinsured);
  });
  for (const { years: period, claims, loss } of found.total.returnPeriods) {
    expectQuantile(loss, 1 - 1 / period, losses);
    expectQuantile(
      claims,
      1 - 1 / period,
      years.map((year) => total(year.claims)),
    );
  }
  for (const key of ['premium', 'commission', 'recoveries'])
    near(total(found.cessions.map((own) => own[key])), total(found.treaties.map((own) => own[key])));
});

test('every layer priced by a loading costs that loading, with its reinstatements', async () => {
  const loaded = (treaty) => ('premium' in treaty ? { ...treaty, premium: undefined, loading: 0.4 } : treaty);
  const result = await run({
    ...MIXED,
    simulations: 2000,
    strategies: strategies.map(({ name, treaties }) => ({ name, treaties: treaties.map(loaded) })),
  });
  result.strategies.forEach(({ treaties }, s) =>
    treaties.forEach(({ premium, recoveries }, t) => {
      expect(recoveries).toBeGreaterThan(0);
      if (strategies[s].treaties[t].type !== 'quota-share') near(premium, 1.4 * recoveries);
    }),
  );
});

test('a per-event cover of one fixed event has its Poisson value, and lines share it by their losses', async () => {
  const events = [
    { event: 'E', rate: 0.5, line: 'A', loss: 300 },
    { event: 'E', rate: 0.5, line: 'C', loss: 100 },
  ];
  const cover = perEvent(100, 200, { premium: undefined, sdLoading: 0.2 });
  const [{ layers, cessions }] = (await run(under([cover], { events, simulations: 100_000 }))).strategies;
  const [mean, sd, some] = [100, 200 * Math.sqrt(0.5), 1 - Math.exp(-0.5)];
  expect(layers[0]).toMatchObject({ type: 'per-event', lines: ['A', 'C'] });
  near(
    [layers[0].expectedLoss, layers[0].premium, layers[0].exhaustionProbability],
    [mean, mean + 0.2 * sd, some],
    0.02,
  );
  near(
    cessions.map(({ premium }) => premium / layers[0].premium),
    [0.75, 0, 0.25],
  );
  near(
    cessions.map(({ recoveries }) => recoveries / layers[0].expectedLoss),
    [0.75, 0, 0.25],
  );
});

test('an unlimited stop loss on claims without a variance is valued from what it leaves', async () => {
  // Claims of at least 100 with shape 1.2 average 600, so a retention of 100 keeps just that in any year with a claim.
  const severity = { distribution: 'pareto', shape: 1.2, scale: 100, threshold: 100 };
  const lines = [{ name: 'A', premium: 1000, lossRatio: 0.6, volatility: 0, largeClaims: { frequency: 1, severity } }];
  const treaties = [stopLoss({ line: 'A', retention: 100 })];
  const [found] = (await run(under(treaties, { lines, events: [], simulations: 20_000 }))).strategies;
  near(found.treaties[0].recoveries, 600 - 100 * (1 - Math.exp(-1)), 0.003);
  expect(found.reinsurer.sd).toBeNull();
});

test.each([
  [[layer('C', 10, 10)], /treaties\[0\].line.*needs the sizes of claims/],
  [[layer(['A', 'D'], 10, 10)], /lines\[1\].*no line "D"/],
  [[layer(['A'], 10, 10, { line: 'B' })], /either one line or several/],
  [[quota()], /treaties\[0\].line: is needed/],
  [[perEvent(10, 10, { line: 'B' })], /needs an event loss table/],
  [[stopLoss({ line: 'A', retention: 10, stage: 0 }), perEvent(10, 10)], /treaties\[1\].stage.*after a stop loss/],
  [[quota({ line: 'A', stage: 1 }), layer('A', 10, 10)], /treaties\[1\].stage.*140%/],
  [[perEvent(10, 10), perEvent(20, 10, { line: 'A' })], /treaties\[1\].stage.*200%/],
  [[layer(['A', 'B'], 10, 10), layer('B', 15, 10)], /treaties\[1\].retention.*overlap/],
  [
    [quota({ line: 'A', commission: { type: 'table', points: [scale.points[1], { lossRatio: 1, rate: 0.3 }] } })],
    /points\[1\].rate/,
  ],
])('what cannot be meant is refused: %j', (treaties, message) => expect(run(under(treaties))).rejects.toThrow(message));

test.each([
  [{ severity: lognormal(50, 2) }, 'takes a fixed share'],
  [
    { largeClaims: { frequency: 0.5, severity: { distribution: 'empirical', claims: [300, 500] } } },
    'below the smallest large claim, 300',
  ],
])('a layer that reaches into the attritional amount is marked', async (sizes, words) => {
  const lines = [{ ...MIXED.lines[2], ...sizes }];
  expect(checksOf(await run(under([layer('C', 100, 100)], { lines, events: [] })))).toContainEqual(
    expect.stringContaining(words),
  );
});
