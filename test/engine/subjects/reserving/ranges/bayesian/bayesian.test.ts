import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadModel } from '#engine/catalogue.ts';
import { evaluate } from '#engine/evaluate.ts';
import { InputError } from '#engine/foundation/documents/input-error.ts';
import { drawChunk, singleThread } from '#engine/foundation/simulation/runner.ts';
import { tallyChunk } from '#engine/foundation/simulation/tally.ts';
import { loadFiles } from '#main/services/workspace/documents.ts';
import { checksOf, near, run, triangles } from '#test/support.ts';
import { STAN } from './stan.ts';

const MODELS = ['changing-settlement', 'correlated-years', 'paid-incurred'];
const FILES = {
  kind: 'reserve-range',
  triangle: { file: 'motor-paid.csv' },
  incurred: { triangle: { file: 'motor-incurred.csv' } },
};
const { triangle: PAID, incurred: INCURRED } = (await loadFiles(FILES, 'examples')).document;
const documentOf = (more) => ({
  kind: 'reserve-range',
  model: 'changing-settlement',
  triangle: PAID,
  levels: [0.05, 0.5, 0.95],
  simulations: 1000,
  ...more,
});
const ranged = (more = {}) => run(documentOf(more));
const changed = (change, triangle = PAID) => ({
  ...triangle,
  values: triangle.values.map((row, i) => row.map((amount, age) => (amount === null ? null : change(amount, i, age)))),
});
const withCell = (origin, at, value) => changed((amount, i, age) => (i === origin && age === at ? value : amount));
const notesOf = ({ warningDetails }) => warningDetails.map(({ text }) => text).join('\n');
const ultimatesOf = ({ origins }, { values } = PAID) =>
  origins.map(({ mean }, i) => mean + values[i].findLast((amount) => amount !== null));

/** Every origin grows by the same curve, to within 0.2%. */
const developed = (months) => 1 - Math.exp(-months / 20);
const smooth = (origins, agesOf, stepMonths) =>
  Array.from({ length: origins }, (_, i) =>
    Array.from(
      { length: agesOf(i) },
      (_, age) => 1000 * developed((age + 1) * stepMonths) * (1 + 0.002 * Math.sin(7 * i * age + i + age)),
    ),
  );

test.each(MODELS)('%s has the posterior that Stan finds', async (model) => {
  const { total, parameters, convergence } = await ranged({ model, incurred: INCURRED, simulations: 20_000 });
  const { reserve, parameters: expected } = STAN[model];
  near(total.mean, reserve.mean, (0.05 * reserve.sd) / reserve.mean);
  near(total.sd, reserve.sd, 0.06);
  near(total.quantiles, reserve.quantiles, 0.01);
  for (const [name, [mean, sd]] of Object.entries<number[]>(expected)) {
    const own = parameters.find((parameter) => parameter.name === name);
    expect(Math.abs(own.mean - mean) / sd, name).toBeLessThan(0.07);
    near(own.sd, sd, 0.08);
  }
  expect(convergence.converged).toBe(true);
  expect(convergence.leastEffectiveSample).toBeGreaterThan(2000);
});

test('chains drawn elsewhere and in another order give the same bytes', async () => {
  const tally = async (plan, count) => {
    const model = await loadModel(plan.model);
    const draw = model.prepare(structuredClone(plan.parameters) as never, plan.chunkSize);
    const backwards = Array.from({ length: count - 1 }, (_, k) => count - 1 - k);
    return backwards.map((chunk) => tallyChunk(...drawChunk(draw, plan, chunk), plan.frames)).reverse();
  };
  const document = documentOf({ model: 'paid-incurred', incurred: INCURRED, simulations: 1001 });
  const { result } = await evaluate(document, { ...singleThread, tally });
  expect(JSON.stringify(result)).toBe(JSON.stringify(await run(document)));
  expect((await run({ ...document, seed: 2 })).total.mean).not.toBe((await run(document)).total.mean);
});

test('short chains say that they have not converged', async () => {
  const result = await ranged({ simulations: 100 });
  expect(result.convergence.converged).toBe(false);
  expect(checksOf(result).join()).toMatch(/have not converged/);
});

test.each(MODELS)('%s does not depend on the unit, with a zero, and with or without premiums', async (model) => {
  for (const premium of [PAID.premium, undefined]) {
    const [one, thousand] = await Promise.all(
      [1, 1000].map((by) =>
        ranged({
          model,
          simulations: 200,
          triangle: { ...changed((x) => x * by, withCell(3, 0, 0)), premium: premium?.map((x) => x * by) },
          incurred: { triangle: changed((x) => x * by, INCURRED.triangle) },
        }),
      ),
    );
    near(
      thousand.curve,
      one.curve.map((amount) => amount * 1000),
    );
    expect(/no premiums/.test(notesOf(one))).toBe(!premium);
  }
});

describe('awkward amounts', () => {
  test('a zero or a negative amount counts as a gap', async () => {
    const gap = await ranged({ triangle: withCell(3, 1, null) });
    expect(notesOf(gap)).toMatch(/without the missing amounts: origin 2019 at 24 months/);
    for (const amount of [0, -5]) {
      const result = await ranged({ triangle: withCell(3, 1, amount) });
      expect(result.total).toEqual(gap.total);
      expect(notesOf(result)).toMatch(/no logarithm.*origin 2019 at 24 months/);
    }
  });

  test('an origin with nothing paid is developed only if its incurred amount is used', async () => {
    const triangle = withCell(9, 0, 0);
    const alone = await ranged({ triangle });
    expect(alone.origins[9].mean).toBe(0);
    expect(checksOf(alone).join()).toMatch(/Origin 2025 has no positive latest amount/);
    const both = await ranged({ triangle, model: 'paid-incurred', incurred: INCURRED });
    // Earlier origins' ultimates are 1.2 to 1.35 times their first incurred amount.
    near(both.origins[9].mean, 1.27 * 43_662, 0.07);
  });

  test('a triangle that has stopped moving has next to no reserve', async () => {
    const { total } = await ranged({ triangle: changed((_, i) => 100 + i) });
    for (const quantile of total.quantiles) expect(Math.abs(quantile)).toBeLessThan(5);
  });

  test('a tiny triangle is doubted', async () => {
    const result = await ranged({ triangle: { values: [[1, 30, 35], [9, 12], [4]] }, simulations: 4000 });
    expect(checksOf(result).join()).toMatch(/extreme draws.*mostly from the priors/);
  });

  test('any triangle gives finite figures or is refused', () =>
    fc.assert(
      fc.asyncProperty(triangles(2, 6), fc.constantFrom(...MODELS), fc.nat(3), async (rows, model, holes) => {
        const values = rows.map((row) => row.map((x) => (x % 7 < holes ? -(x % 2) : x)));
        const more = { model, triangle: { values }, incurred: { triangle: { values: rows } }, simulations: 100 };
        const result = await ranged(more).catch((error) => void expect(error).toBeInstanceOf(InputError));
        if (!result) return;
        const figures = result.parameters.flatMap(({ mean, sd, rHat, effectiveSample }) => [
          mean,
          sd,
          rHat,
          effectiveSample,
        ]);
        expect([...result.curve, result.total.sd, ...figures].every(Number.isFinite)).toBe(true);
      }),
      { numRuns: 25 },
    ));
});

describe('selections', () => {
  test('an excluded link ratio no longer moves the range', async () => {
    const jumped = changed((amount, i, age) => (i === 2 && age < 3 ? amount / 3 : amount));
    const [clean, kept] = [await ranged(), await ranged({ triangle: jumped })];
    const { total } = await ranged({ triangle: jumped, development: { exclude: [{ origin: 2, age: 2 }] } });
    expect(kept.total.sd).toBeGreaterThan(3 * clean.total.sd);
    near(total.mean, clean.total.mean, 0.04);
    near(total.sd, clean.total.sd, 0.25);
  });

  test('a tail multiplies every ultimate, and a typed factor those that have yet to pass it', async () => {
    const plain = ultimatesOf(await ranged());
    const result = await ranged({ development: { tail: 1.04, select: [{ age: 8, factor: 1.1 }] } });
    near(
      ultimatesOf(result),
      plain.map((ultimate, i) => ultimate * 1.04 * (i ? 1.1 / (39_708 / 39_525) : 1)),
    );
    expect(notesOf(result)).toMatch(/selected factor over the estimated[^]*taken as certain/);
  });

  test('without its last link ratio the model stops an age sooner', async () => {
    const result = await ranged({
      development: { exclude: [{ origin: 0, age: 8 }], select: [{ age: 8, factor: 1.01 }] },
    });
    near(result.origins[1].mean, 0.01 * 39_697);
    expect(notesOf(result)).toMatch(/stops at 108 months/);
  });

  test('an age with every link ratio excluded is refused', async () => {
    const exclude = [0, 1, 2].map((origin) => ({ origin, age: 6 }));
    await expect(ranged({ development: { exclude } })).rejects.toThrow(/leads from origin 2019 to 120 months/);
  });
});

describe('shapes', () => {
  const calendar = { firstPeriod: '2014-01', valuationDate: '2025-06-30' };
  // The open origin is left out, since this curve does not say how a part of a year is earned.
  const short = smooth(11, (i) => 12 - i, 12).map((row) => row.with(-1, 1000 * developed(12 * row.length - 6)));
  test.each([
    ['quarters', { values: smooth(16, (i) => 16 - i, 3), originGrain: 'quarter' }, 48],
    ['more ages than origins', { values: smooth(8, (i) => 16 - 2 * i, 6), developmentGrain: 'half-year' }, 96],
    ['cut-off ages', { values: smooth(14, (i) => Math.min(5, 14 - i), 12) }, 60],
    ['a short last diagonal', { values: short, ...calendar }, 132],
  ])('%s: the ultimates are those of the curve behind the amounts', async (_, triangle, months) => {
    for (const model of MODELS) {
      const result = await ranged({ model, triangle, incurred: { triangle }, simulations: 200 });
      for (const ultimate of ultimatesOf(result, triangle)) near(ultimate, 1000 * developed(months), 0.05);
    }
  });

  test('too much, or too little, is refused by name', async () => {
    const triangle = { values: smooth(300, (i) => 300 - i, 1), originGrain: 'month' };
    await expect(ranged({ triangle })).rejects.toThrow(/triangle.*Regroup/);
    await expect(ranged({ simulations: 5e6 })).rejects.toThrow(/simulations.*time and memory/);
    await expect(ranged({ triangle: { values: [[5], [6]] } })).rejects.toThrow(/triangle.*two ages/);
    await expect(ranged({ model: 'paid-incurred' })).rejects.toThrow(/incurred/);
  });
});
