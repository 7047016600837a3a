import fc from 'fast-check';
import { expect, test } from 'vitest';
import { carryForward } from '#engine/subjects/reserving/review/carry.ts';
import { checksOf, near, run, triangles } from '#test/support.ts';
import { reserve } from './reserve.ts';

// The first ratios are 2, 1.5, 4 and 1.1; the third step averages 0.95.
const VALUES = [[100, 200, 220, 198, 200], [100, 150, 180, 182], [100, 400, 440], [100, 110], [100]];
// Its factors are 1 + 2^-k, but for the last, which is 1.5.
const HALVING = [[64, 128, 192, 240, 360], [64, 128, 192, 240], [64, 128, 192], [64, 128], [64]];
const EARLY = { tail: 'exponential', tailFit: { exclude: [3], attachAt: 48 } };

test('bounds include their ends, come before high and low, and may be set for one age', async () => {
  const first = async (rule) => (await reserve(VALUES, { development: { select: [{ age: 0, ...rule }] } })).factors[0];
  near(await first({ minRatio: 1.5, maxRatio: 2 }), 1.75);
  near(await first({ maxRatio: 2, dropHighLow: true }), 1.5);
  await expect(first({ minRatio: 2, maxRatio: 1 })).rejects.toThrow(/at least the lowest/);
  expect(checksOf(await reserve(VALUES, { development: { minRatio: 1.05 } })).join()).toMatch(
    /bounds leave no link ratio for 36–48 and 48–60/,
  );
});

test('bounds give the reserve and error of excluding the same ratios, and say that the error is too low', async () => {
  await fc.assert(
    fc.asyncProperty(triangles(5, 7), async (values) => {
      const ratios = values.slice(0, -1).map((row) => row[1] / row[0]);
      const maxRatio = ratios.toSorted((a, b) => b - a)[1];
      const exclude = ratios.flatMap((own, origin) => (own > maxRatio ? { origin, age: 0 } : []));
      const bounded = await reserve(values, { development: { select: [{ age: 0, maxRatio }] } });
      expect(bounded.total).toEqual((await reserve(values, { development: { exclude } })).total);
      expect(/outside the bounds/.test(checksOf(bounded).join())).toBe(exclude.length > 0);
    }),
    { numRuns: 15 },
  );
  const bootstrap = await run({
    kind: 'bootstrap',
    triangle: { values: VALUES },
    development: { maxRatio: 3 },
    simulations: 200,
  });
  expect(checksOf(bootstrap).join()).toMatch(/outside the bounds/);
});

test('the floor raises an average, keeps its variance, and leaves a typed factor', async () => {
  const [plain, floored] = await Promise.all(
    [{}, { floorAtOne: true }].map((development) => reserve(VALUES, { development })),
  );
  near(floored.factors, [2.15, 840 / 750, 1, 200 / 198]);
  expect(floored.steps[2]).toEqual({ ...plain.steps[2], source: 'floored' });
  const typed = await reserve(VALUES, { development: { floorAtOne: true, select: [{ age: 2, factor: 0.9 }] } });
  expect(typed.factors[2]).toBe(0.9);
});

test('an attached curve replaces the factors from its age in months, at any grain', async () => {
  const [early, late] = await Promise.all(
    [EARLY, { ...EARLY, tailFit: { exclude: [3] } }].map((development) => reserve(HALVING, { development })),
  );
  near(early.factors, [2, 1.5, 1.25, 1.125]);
  near(early.tail, late.tail);
  const quarterly = await reserve(
    HALVING,
    { development: { ...EARLY, tailFit: { exclude: [3], attachAt: 8 } } },
    { originGrain: 'quarter' },
  );
  expect(quarterly.steps.map(({ source }) => source)).toEqual(['estimated', 'estimated', 'attached', 'attached']);
  await expect(reserve(HALVING, { development: { ...EARLY, tail: 1.1 } })).rejects.toThrow(/needs an exponential/);
});

test('the bootstrap is centred on floored and attached factors', async () => {
  const values = HALVING.map((row, i) => row.map((cell, age) => cell + ((i + 2 * age) % 3)));
  const development = { ...EARLY, floorAtOne: true };
  const drawn = await run({ kind: 'bootstrap', triangle: { values }, development, simulations: 2000 });
  const { total } = await reserve(values, { development });
  expect(Math.abs(drawn.total.mean / total.reserve - 1)).toBeLessThan(0.01);
});

test('all three roll forward, and the attachment moves to the next age that the new triangle has', () => {
  const development = { ...EARLY, maxRatio: 3, floorAtOne: true };
  const { fields, fates } = carryForward(
    { kind: 'reserve', triangle: { values: HALVING }, development },
    { triangle: { values: HALVING, firstAge: 3 } },
  );
  expect(fields.development).toMatchObject({ maxRatio: 3, floorAtOne: true, tailFit: { attachAt: 48 } });
  expect(fates.map(({ outcome }) => outcome)).toEqual(['kept', 'kept', 'changed', 'changed']);
  expect(fates[3].becomes).toMatch(/From 51 months/);
});

test('a close lists the bounds and the floor, each with its effect', async () => {
  // The factors are 2 and 1, and would be 3 without the bound, or 0.9 without the floor.
  const gross = {
    triangle: { values: [[100, 200, 180], [100, 400], [100]] },
    development: { maxRatio: 3, floorAtOne: true },
  };
  const { lines } = await run({ kind: 'close', valuationDate: '2025-12-31', lines: [{ name: 'Motor', gross }] });
  near(
    lines[0].judgements.map(({ effect }) => effect),
    [-100, 60],
  );
});
