import { expect, test } from 'vitest';
import { near } from '#test/support.ts';
import { reserve } from './reserve.ts';

test('a column whose base sums to zero takes 1, and says so', async () => {
  const result = await reserve([[0, 10, 20], [0, 30], [5]]);
  expect(result.factors).toEqual([1, 2]);
  expect(result.warnings.join()).toMatch(/No factor can be estimated for 12–24/);
});

test('a zero base is left out of a simple average', async () => {
  near((await reserve([[0, 10], [10, 20], [10, 40], [1]], { development: { average: 'simple' } })).factors, [3]);
});

test('the window is taken first, then one highest and one lowest are dropped, ties included', async () => {
  const values = [9, 2, 2, 3, 5, 5].map((ratio) => [10, 10 * ratio]);
  near(
    (await reserve([...values, [10]], { development: { average: 'simple', lastN: 5, dropHighLow: true } })).factors,
    [10 / 3],
  );
});

test('an age takes its own average, a typed factor or a borrowed one', async () => {
  const development = {
    select: [
      { age: 0, average: 'simple' },
      { age: 1, factor: 1.5 },
    ],
    pattern: { factors: [9, 9, 1.2, 1.1], tail: 1.05 },
  };
  const result = await reserve([[10, 20, 30, 31], [20, 60, 70], [10, 40], [10]], { development });
  near([...result.factors, result.tail], [3, 1.5, 1.2, 1.1 * 1.05]);
});

// The ratios are 2 and 8, then 1.
const SPREAD = [[100, 200, 200], [50, 400], [10]];

test('the geometric average, and its variance about that factor', async () => {
  const { factors, steps, warnings } = await reserve(SPREAD, { development: { average: 'geometric' } });
  near(factors, [4, 1]);
  near(steps[0].sigma, Math.sqrt(2 * 2 + 4 * 4));
  expect(warnings.join()).toContain('Mack’s model has no geometric average');
});

test('a geometric average of a ratio that is not positive is refused', async () => {
  const values = [[100, 200, 200], [50, 0], [10]];
  await expect(async () => reserve(values, { development: { average: 'geometric' } })).rejects.toThrow(
    'needs positive link ratios',
  );
});

test('the influence of a ratio on a geometric average is that of excluding it', async () => {
  const { diagnostics } = await reserve(SPREAD, { development: { average: 'geometric' }, diagnostics: true });
  near(
    diagnostics.influence.map(({ change }) => change),
    [10 * (8 - 4), 10 * (2 - 4)],
  );
});
