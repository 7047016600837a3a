import { expect, test } from 'vitest';
import { checksOf, evaluated, near, run } from '#test/support.ts';
import { BOOK, decision, LINE, position } from '../support.ts';

const EXPOSURES = {
  natural: [{ peril: 'earthquake', region: 'Germany', loss: 5000 }],
  cover: { retention: 1000, limit: 9000, premium: 900, reinstatements: [1] },
  fire: [{ sumInsured: 4000, recovery: 3000 }],
  // Four claims of 2,000.
  liability: [{ group: 4, premium: 8000, largestLimit: 2000, retention: 500, limit: 1500 }],
};
const LAYER = { type: 'per-event', retention: 2000, limit: 3000, premium: 200 };
const share = (...lines) => ({ type: 'quota-share', lines, retention: 0.7 });

/** A line for each segment, under its name. */
const document = (segments, catastrophe, programmes, more?) =>
  decision({
    lines: segments.map((name) => ({ ...LINE, name })),
    events: [{ event: 'A', rate: 0.02, line: segments[0], loss: 3000 }],
    strategies: programmes.map((treaties, k) => ({ name: `Programme ${k + 1}`, treaties })),
    solvency: position({
      close: { valuationDate: '2025-12-31', lines: segments.map((name) => ({ ...BOOK, name, segment: name })) },
      premiums: segments.map((name) => ({ name, unearned: 0 })),
      terms: segments.map((name) => ({ name, claimsExpenseRatio: 0 })),
      typed: { market: 0 },
      catastrophe,
    }),
    simulations: 500,
    ...more,
  });
const BOTH = ['property', 'general-liability'];
const chargesOf = ({ programmes }) => programmes.map(({ standing }) => standing.catastrophe);
const decisionTable = ({ presentation }) => presentation.sections[0].exhibits[1];

test('gross has none of the position’s covers, and no column depends on its rivals', async () => {
  const programmes = [[share(...BOTH)], [share('property'), LAYER]];
  const expected = [Math.hypot(5000, 4000, 8000), Math.hypot(3500, 2800, 5600), Math.hypot(1400, 2800, 8000)];
  for (const count of [0, 1, 2]) {
    const own = await evaluated(document(BOTH, EXPOSURES, programmes.slice(0, count)));
    near(chargesOf(own.result), expected.slice(0, count + 1));
    expect(decisionTable(own).columns[1].label).toBe('Gross');
    expect(checksOf(own.result).join()).toMatch(/has covers for .*fire and liability that no programme has/);
  }
});

test('covers that stay are in every column, which says so, and a quota share takes what they leave', async () => {
  const keptCovers = { fire: true, liability: true };
  const own = await evaluated(document(BOTH, EXPOSURES, [[share(...BOTH), LAYER]], { keptCovers }));
  near(chargesOf(own.result), [Math.hypot(5000, 1000, 2000), 0.7 * Math.hypot(2000, 1000, 2000)]);
  expect(decisionTable(own).columns[1].label).toBe('No programme');
  expect(decisionTable(own).note).toContain('has the position’s covers for fire and liability');
  expect(checksOf(own.result).join()).not.toContain('cover');
});

test('a storm’s cover that stays is reinstated, and a second one of its kind is marked', async () => {
  const keptCovers = { natural: true, fire: true, liability: true };
  const result = await run(document(BOTH, EXPOSURES, [[share(...BOTH)], [LAYER]], { keptCovers }));
  // 4,000 of the limit of 9,000 is reinstated, for 400.
  const stated = Math.hypot(1000 + 400, 1000, 2000);
  near(chargesOf(result), [stated, Math.hypot(700 + 400, 700, 1400), stated]);
  expect(checksOf(result).join()).toContain('For natural perils, the position’s cover stays and a programme has one');
});

test.each([
  ['motor-liability', { motor: { above: 40_000 } }, 50 * 200],
  ['marine', { marine: { platforms: [{ sumInsured: 300 }] }, aviation: [{ hull: 400 }] }, 500],
  ['marine', { other: [{ group: 'transport', premium: 100 }] }, 100],
  ['credit', { credit: { premium: 400, exposures: [{ sumInsured: 1000 }, { sumInsured: 2000 }] } }, 500],
  ['miscellaneous', { other: [{ group: 'miscellaneous', premium: 100 }] }, 40],
  ['non-proportional-property', { nonProportional: { premiums: [{ region: 'France', premium: 100 }] } }, 250],
  ['non-proportional-casualty', { liability: [{ group: 5, premium: 100 }] }, 210],
  ['non-proportional-marine', { other: [{ group: 'non-proportional-transport', premium: 100 }] }, 250],
])('a quota share on %s relieves its scenario, and one on another line does not', async (segment, exposures, loss) => {
  const result = await run(document([segment, 'assistance'], exposures, [[share(segment)], [share('assistance')]]));
  near(chargesOf(result), [loss, 0.7 * loss, loss]);
});

test('what is not credited is said', async () => {
  const stopLoss = { type: 'stop-loss', line: 'property', retention: 700, loading: 0.5 };
  const result = await run(document(['property', 'other-motor'], EXPOSURES, [[share('other-motor'), stopLoss]]));
  near(
    chargesOf(result),
    [0, 1].map(() => Math.hypot(5000, 4000, 2000)),
  );
  expect(result.warnings.join()).toMatch(/scenarios for liability: .*property for natural perils.*A stop loss/);
});

test('a plan says that it does not pay for the covers that stay', async () => {
  const reinsurance = document(BOTH, EXPOSURES, [[share(...BOTH)]], { keptCovers: { fire: true } });
  const investments = { equityShare: 0, bondDuration: 0 };
  const plan = (more) => run({ kind: 'capital-plan', reinsurance, programme: 'Gross', years: 1, investments, ...more });
  const [free, paid] = [await plan({}), await plan({ otherExpenses: 50 })];
  const said = expect.stringContaining('covers for fire, but its results have neither');
  expect(checksOf(free)).toContainEqual(said);
  expect(checksOf(paid)).not.toContainEqual(said);
  expect(paid.caveats).toContainEqual(said);
});
