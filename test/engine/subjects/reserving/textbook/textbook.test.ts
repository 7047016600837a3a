import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findAll } from '#engine/foundation/documents/json.ts';
import { carryForward } from '#engine/subjects/reserving/review/carry.ts';
import { weighedJudgements } from '#engine/subjects/reserving/review/judgements.ts';
import { review } from '#engine/subjects/reserving/review/review.ts';
import { TEXTBOOK_NAMES } from '#engine/subjects/reserving/textbook/schema.ts';
import { checksOf, near, run, total } from '#test/support.ts';
import { madeUp } from './made-up.ts';

const side = (values) => ({ triangle: { values, firstPeriod: '2021-01' } });
// Every origin has 10 claims in the end.
const SMALL = {
  kind: 'reserve',
  ...side([[40, 100, 130], [55, 121], [90]]),
  incurred: side([[100, 120, 130], [105, 145], [170]]),
  counts: side([[10, 10, 10], [10, 10], [10]]),
  closed: side([[4, 8, 10], [5, 8], [6]]),
  adjustments: { severityTrend: 0.1, pastInflation: 0.1, futureInflation: 0.2 },
};
const adjusted = (input, more) => ({ ...input, adjustments: { ...input.adjustments, ...more } });
const weighing = (input, name) => ({ ...input, byMaturity: [{ youngest: 99, weights: { [name]: 1 } }] });

test('Berquist-Sherman paid, by hand', async () => {
  // With 6 closed, 2021 had paid 70 and 2022 had paid 77.
  near((await run(SMALL)).methods['berquist-sherman-paid'], [130, 121 * 1.3, 90 * (221 / 147) * 1.3]);
  const { workings } = await run(adjusted(SMALL, { interpolation: 'exponential' }));
  near(
    workings.settlement.triangle.map(([first]) => first),
    [Math.sqrt(4000), 55 * 2.2 ** (1 / 3), 90],
  );
});

test('Berquist-Sherman incurred, by hand', async () => {
  // The latest average case reserves are 20 and 12.
  const first = 40 + (6 * 20) / 1.21 + 55 + (5 * 20) / 1.1;
  const second = 100 + (2 * 12) / 1.1;
  const expected = [130, (145 * 130) / second, (((170 * (second + 145)) / first) * 130) / second];
  near((await run(SMALL)).methods['berquist-sherman-incurred'], expected);
});

test('frequency-severity, by hand', async () => {
  // Of 11 unclosed claims, 7 closed in their second year; the rest close in their third, at 15 in 2021's money.
  const second = (60 * 1.21 + 66 * 1.1) / 7;
  const expected = [130, 121 + 2 * 15 * 1.1, 90 + 4 * (7 / 11) * second + 4 * (4 / 11) * 15 * 1.21];
  near((await run(SMALL)).methods['frequency-severity'], expected);
});

test('case outstanding, by hand, with an exclusion', async () => {
  near((await run(SMALL)).methods['case-outstanding'], [130, 121 + 24 * 1.5, 90 + 80 * (126 / 110 + 0.4 * 1.5)]);
  const { methods } = await run({ ...SMALL, development: { exclude: [{ origin: 1, age: 0 }] } });
  near(methods['case-outstanding'][2], 90 + 80 * (1 + 1.5 / 3));
});

test('inflation-adjusted Chain-Ladder with rates by year, by hand', async () => {
  const inflationByYear = [{ year: 2022, rate: 0.25 }];
  // At 2023's prices: 55, 121, 151; 60.5, 126.5; 90.
  const [f, g] = [247.5 / 115.5, 151 / 121];
  const expected = [130, 121 + 126.5 * (g - 1) * 1.2, 90 + 90 * (f - 1) * 1.2 + 90 * f * (g - 1) * 1.44];
  near((await run(adjusted(SMALL, { inflationByYear }))).methods['inflation-adjusted'], expected);
  const { unavailable } = await run(adjusted(SMALL, { inflationByYear, pastInflation: undefined }));
  expect(unavailable['inflation-adjusted']).toBe('needs past inflation for 2023');
});

const trends = fc.integer({ min: -5, max: 15 }).map((percent) => percent / 100);
const changes = fc.integer({ min: 10, max: 40 }).map((percent) => percent / 100);
const often = { numRuns: 12 };

test('on a steady book every method gives the true ultimate, at either grain', () => {
  fc.assert(
    fc.property(trends, fc.constantFrom(1, 4), (trend, perYear) => {
      const { input, truth } = madeUp({ trend, perYear, size: 8 * perYear });
      const { methods, warnings } = review(input);
      for (const name of TEXTBOOK_NAMES) near(methods[name], truth);
      expect(warnings.map(({ text }) => text).join()).not.toMatch(/earlier diagonals/);
    }),
    often,
  );
});

test('a tail covers what the triangle does not, once', () => {
  const { input, truth } = madeUp({ size: 4 });
  const incurred = { ...input.incurred, development: { tail: 1 / 0.97 } };
  const { methods } = review({ ...input, development: { tail: 1 / 0.9 }, incurred });
  for (const name of TEXTBOOK_NAMES) near(methods[name], truth);
});

test('each adjustment undoes the distortion that it is for', () => {
  fc.assert(
    fc.property(trends, changes, changes, (trend, speedUp, strengthening) => {
      const cases = [
        [{ speedUp }, 'chain-ladder', 'berquist-sherman-paid'],
        [{ speedUp }, 'chain-ladder', 'frequency-severity'],
        [{ strengthening }, 'incurred-chain-ladder', 'berquist-sherman-incurred'],
        [{ speedUp, strengthening }, 'incurred-chain-ladder', 'berquist-sherman-incurred'],
      ];
      for (const [change, distorted, mended] of cases) {
        const { input, truth } = madeUp({ trend, ...change });
        const { methods } = review(adjusted(input, { both: 'speedUp' in change }));
        expect(total(methods[distorted])).toBeGreaterThan(1.005 * total(truth));
        near(methods[mended], truth);
      }
    }),
    often,
  );
});

test('a burst of inflation is taken out', () => {
  const [prices, pattern] = [
    [1, 1.02, 1.3, 1.5, 1.545, 1.59135, 1.6390905],
    [50, 30, 15, 5],
  ];
  const paid = (i, age) => total(pattern.slice(0, age + 1).map((share, k) => share * prices[i + k]));
  const values = pattern.map((_, i) => pattern.slice(i).map((_, age) => paid(i, age)));
  const inflationByYear = [1, 2, 3].map((k) => ({ year: 2021 + k, rate: prices[k] / prices[k - 1] - 1 }));
  const { methods } = review({
    ...side(values),
    levels: [0.75],
    adjustments: { inflationByYear, futureInflation: 0.03 },
  });
  near(
    methods['inflation-adjusted'],
    pattern.map((_, i) => paid(i, 3)),
  );
});

/** The book a period on, with its last diagonal only `part` of the way there. */
function later(options, part, valuationDate) {
  const { input, truth } = madeUp({ ...options, size: 9 });
  const cut = ({ triangle }) => ({
    triangle: {
      ...triangle,
      valuationDate,
      values: triangle.values.map((row) => row.with(-1, part * row.at(-1) + (1 - part) * (row.at(-2) ?? 0))),
    },
  });
  const { incurred, counts, closed } = input;
  return {
    truth,
    input: { ...input, ...cut(input), incurred: cut(incurred), counts: cut(counts), closed: cut(closed) },
  };
}

test('a short last diagonal is completed, and kept out of the ratios', () => {
  const { input, truth } = later({}, 0.5, '2023-06-30');
  const { methods } = review(input);
  near(methods['berquist-sherman-paid'], methods['chain-ladder']);
  near(methods['berquist-sherman-incurred'], methods['incurred-chain-ladder']);
  // The patterns are curved between ages, where this book is straight.
  near(methods['inflation-adjusted'], methods['chain-ladder'], 0.01);
  for (const name of ['frequency-severity', 'case-outstanding'])
    near(methods[name].slice(0, -1), truth.slice(0, -1), 0.06);
});

test.each(TEXTBOOK_NAMES)(
  '%s rolls forward: expected data is no experience, and a new setting is an assumption',
  async (name) => {
    const before = weighing(madeUp().input, name);
    const prior = JSON.parse(JSON.stringify((await run(before)).basis));
    const next = weighing({ ...later({}, 1).input, prior }, name);
    const steady = (await run(next)).rollForward.total;
    near([steady.experience + 1, steady.assumptions + 1], [1, 1], 1e-6);

    const changed = await run({
      ...adjusted(next, { severityTrend: 0.1, futureInflation: 0.1 }),
      development: { tail: 1.1 },
    });
    near(changed.rollForward.total.experience + 1, 1, 1e-6);

    prior.origins[6].latest *= 0.9;
    const { priorUltimate, restated, experience, assumptions, newOrigin, ultimate } = (await run(next)).rollForward
      .total;
    near(priorUltimate + restated + experience + assumptions + newOrigin, ultimate);
    near(restated + 1, 1, 1e-6);
  },
);

test('a close works out only what is weighed', () => {
  const { methods, workings } = review(weighing(madeUp().input, 'case-outstanding'), true);
  expect(TEXTBOOK_NAMES.filter((name) => methods[name])).toEqual(['case-outstanding']);
  expect(workings).toBeUndefined();
});

test('a method says what it lacks, but not to a review that never asked', async () => {
  const { triangle } = SMALL;
  expect(Object.keys((await run({ kind: 'reserve', triangle })).unavailable)).not.toContain('frequency-severity');
  const why = async (more) => (await run({ ...SMALL, ...more })).unavailable['frequency-severity'];
  expect(await why({ counts: undefined })).toBe('needs reported claim counts');
  expect(await why({ adjustments: undefined })).toMatch(/needs a severity trend/);
  expect(await why({ closed: side([[4, 8], [5]]) })).toMatch(/same date/);
  expect(await why({ closed: side([[4, 8, 11], [5, 8], [6]]) })).toMatch(/origin 2021 at 36 months/);
  await expect(run(weighing({ kind: 'reserve', triangle }, 'berquist-sherman-paid'))).rejects.toThrow(
    /Berquist-Sherman paid needs reported and closed claim counts/,
  );
});

test('the settings are judgements with an effect, and are carried forward', () => {
  const inflationByYear = [2022, 2023].map((year) => ({ year, rate: 0 }));
  const input = weighing(
    { ...SMALL, levels: [0.75], adjustments: { inflationByYear, futureInflation: 0.2 } },
    'inflation-adjusted',
  );
  const judgements = weighedJudgements(input, review(input).total.outstanding);
  const [f, g] = [221 / 95, 1.3];
  near(
    judgements.find(({ text }) => text === 'Future inflation 20% a year').effect,
    0.2 * (121 * (g - 1) + 90 * (f - 1)) + 0.44 * 90 * f * (g - 1),
  );
  const { fields, fates } = carryForward(input, side([[40, 100, 130, 130], [55, 121, 150], [90, 150], [95]]));
  expect([fields.closed, fields.adjustments.inflationByYear.at(-1)]).toEqual([undefined, { year: 2024, rate: 0.2 }]);
  expect(fates[0].becomes).toMatch(/^2024 takes 20%/);
});

test('zeros, gaps and falling amounts give a figure or a reason, and never NaN', () => {
  const cell = fc.oneof({ weight: 9, arbitrary: fc.integer({ min: -1, max: 6 }) }, fc.constant(null));
  const shaped = (cells) => side([4, 3, 2, 1].map((length, i) => cells.slice(4 * i, 4 * i + length)));
  const squares = fc.array(fc.array(cell, { minLength: 16, maxLength: 16 }), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(squares, fc.boolean(), ([paid, cases, closed, open], both) => {
      const plus = (base, more) => base.map((own, k) => (own === null ? null : own + Math.abs(more[k] ?? 0)));
      const done = closed.map((own) => own && Math.abs(own));
      const sides = { incurred: shaped(plus(paid, cases)), closed: shaped(done), counts: shaped(plus(done, open)) };
      fc.pre(paid[0] !== null && done[0] !== null);
      const input = adjusted({ ...SMALL, ...shaped(paid), ...sides, levels: [0.75] }, { both });
      const { methods, unavailable, workings, practice } = review(input);
      for (const name of TEXTBOOK_NAMES) expect(name in methods).toBe(!unavailable[name]);
      expect(findAll([workings, practice], (value) => typeof value === 'number' && !Number.isFinite(value))).toEqual(
        [],
      );
    }),
  );
});

test('a ratio out of bounds is left out, and a floored factor is adjusted like any average', async () => {
  const bounded = await run({ ...SMALL, development: { minRatio: 1.1, maxRatio: 2.3 } });
  near(bounded.methods['case-outstanding'][2], 90 + 80 * (66 / 50 + (24 / 50) * 1.5));
  const falling = side([[100, 95, 95], [100, 95], [90]]);
  const { workings } = await run({ ...SMALL, ...falling, development: { floorAtOne: true } });
  expect(workings.settlement.factors).toEqual([1, 1]);
});

test('Berquist-Sherman fits a tail’s curve to its own factors', () => {
  const development = { tail: 'exponential', tailFit: { attachAt: 36 } };
  const { input } = madeUp({ size: 6, speedUp: 0.3 });
  const { methods, workings } = review({ ...input, development });
  const restated = { ...input.triangle, values: workings.settlement.triangle };
  const plain = review({ kind: 'reserve', triangle: restated, development, levels: [0.75] });
  near(methods['berquist-sherman-paid'], plain.methods['chain-ladder']);
});

test.each([
  [{ adjustments: { severityTrend: 4 } }, 'Severity trend is 400% a year'],
  [{ recoveries: { ratio: 3 } }, 'more than the outstanding claims'],
  [{ unallocatedExpenses: { ratio: 500 } }, 'more than the outstanding claims'],
  [{ development: { tail: 'exponential', tailFit: { attachAt: 8 } } }, 'replaces every factor'],
])('a slip of unit is marked: %j', async (more, text) => {
  expect(checksOf(await run({ ...madeUp({ size: 6 }).input, ...more })).join()).toContain(text);
});
