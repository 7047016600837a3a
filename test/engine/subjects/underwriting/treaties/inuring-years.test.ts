import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '#engine/foundation/documents/input-error.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { Random } from '#engine/foundation/numerics/random.ts';
import { singleThread } from '#engine/foundation/simulation/runner.ts';
import { layoutOf, premiumModel } from '#engine/subjects/underwriting/portfolio/model.ts';
import { planBook } from '#engine/subjects/underwriting/portfolio/plan.ts';
import { premiumSchema } from '#engine/subjects/underwriting/portfolio/schema.ts';
import { MIXED, under } from '#test/engine/subjects/underwriting/mixed-book.ts';
import { total } from '#test/engine/subjects/underwriting/plain-years.ts';

const YEARS = 100;
// Without a counted line there is no FFT, which keeps each case quick.
const lines = MIXED.lines.with(1, { ...MIXED.lines[0], name: 'B' });

async function yearsUnder(treaties, more = {}) {
  const book = parse(
    premiumSchema,
    under(treaties, { lines, simulations: YEARS, dependence: { copula: 'survival-clayton', theta: 2 }, ...more }),
  );
  const plan = await planBook(book, false, singleThread);
  const series = premiumModel.prepare(plan, YEARS)((...name) => new Random(1, ...name), YEARS);
  let next = 0;
  return { plan, layout: layoutOf(plan, () => series[next++]) };
}

const maybe = (value) => fc.option(value, { nil: undefined, freq: 2 });
const amount = (max) => fc.integer({ min: 1, max });
const stage = maybe(fc.integer({ min: 0, max: 5 }));
const some = (names) => fc.subarray(names, { minLength: 1 });
const layer = (type, names, top, more = {}) =>
  fc.record({
    type: fc.constant(type),
    lines: some(names),
    stage,
    retention: amount(top),
    limit: amount(top),
    share: fc.constantFrom(0.3, 1),
    premium: amount(50),
    ...more,
  });
const yearly = {
  aggregateDeductible: maybe(amount(100)),
  aggregateLimit: maybe(amount(400)),
  reinstatements: maybe(fc.constant([1])),
};
const treaty = fc.oneof(
  layer('excess-of-loss', ['A', 'B'], 200, { aggregateLimit: fc.constant(undefined) }),
  layer('excess-of-loss', ['A', 'B'], 200, { ...yearly, lines: fc.constant(['A', 'B']) }),
  layer('per-event', ['A', 'C'], 300, yearly),
  layer('stop-loss', ['A', 'B', 'C'], 2000),
  fc.record({
    type: fc.constant('quota-share'),
    lines: some(['A', 'B', 'C']),
    stage,
    retention: fc.constantFrom(0, 0.7),
  }),
);

test('gross is net plus ceded in every year, and no line is left with less than nothing', async () => {
  let tried = 0;
  const holds = async (treaties) => {
    const drawn = await yearsUnder(treaties).catch((error) =>
      error instanceof InputError ? undefined : Promise.reject(error),
    );
    if (!drawn) return;
    tried++;
    const { plan, layout } = drawn;
    const [gross, net] = layout.totals;
    const layers = layout.inurings.flat().flatMap((step) => step.layer?.ceded ?? []);
    // What a quota share takes is found from runs that stop before and after it.
    const shared = [];
    const stageOf = (own) =>
      own.stage ?? { 'excess-of-loss': 1, 'per-event': 2, 'quota-share': 3, 'stop-loss': 4 }[own.type];
    for (const quota of treaties.filter(({ type }) => type === 'quota-share')) {
      const before = await yearsUnder(treaties.filter((other) => stageOf(other) < stageOf(quota)));
      for (const l of quota.lines.map((name) => 'ABC'.indexOf(name)))
        shared.push(
          before.layout.lines[l][before.plan.strategies[1][l]].claims.map((claims) => claims * (1 - quota.retention)),
        );
    }
    const gaps = gross.claims.map((claims, year) =>
      Math.abs(claims - net.claims[year] - total([...layers, ...shared].map((ceded) => ceded[year]))),
    );
    expect(Math.max(...gaps)).toBeLessThan(1e-8);
    expect(Math.min(...plan.strategies[1].flatMap((p, l) => [...layout.lines[l][p].claims]))).toBeGreaterThan(-1e-8);
  };
  await fc.assert(fc.asyncProperty(fc.array(treaty, { minLength: 1, maxLength: 5 }), holds), { numRuns: 40 });
  expect(tried).toBeGreaterThan(10);
});

test('the gross years of lines with a volatility do not depend on the treaties', async () => {
  const many = lines.with(0, {
    ...lines[0],
    largeClaims: { frequency: 60, severity: { distribution: 'lognormal', mean: 10, cv: 1 } },
  });
  const tower = [
    { type: 'excess-of-loss', lines: ['A', 'B'], retention: 5, limit: 10, aggregateLimit: 90, loading: 0.1 },
    { type: 'excess-of-loss', line: 'A', retention: 8, loading: 0.1, stage: 2 },
    { type: 'per-event', retention: 100, loading: 0.1 },
  ];
  const [none, ...others] = await Promise.all(
    [[], tower, tower.slice(0, 1)].map((treaties) => yearsUnder(treaties, { lines: many })),
  );
  for (const { layout } of others) expect(layout.totals[0].loss).toEqual(none.layout.totals[0].loss);
});

test('under a copula, a layer that takes claims one by one recovers in the same years as one that takes their totals', async () => {
  const first = {
    type: 'excess-of-loss',
    lines: ['A', 'B'],
    retention: 100,
    limit: 100,
    aggregateLimit: 250,
    premium: 1,
  };
  const [byTotals, byClaims] = await Promise.all(
    [[first], [first, { ...first, stage: 2 }]].map((treaties) => yearsUnder(treaties)),
  );
  expect([byTotals, byClaims].map(({ plan }) => plan.inurings[0].listsClaims)).toEqual([false, true]);
  byTotals.layout.inurings[0][0].layer.ceded.forEach((ceded, year) =>
    expect(byClaims.layout.inurings[0][0].layer.ceded[year]).toBeCloseTo(ceded, 8),
  );
});
