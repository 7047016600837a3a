import { expect, test } from 'vitest';
import { benchmarkFactors } from '#engine/subjects/reserving/benchmark.ts';
import { near } from '#test/support.ts';
import { reserve } from './reserve.ts';

const VALUES = [[100, 150, 165], [200, 300], [300]];
const SHAPE = { labels: [], width: 4, originMonths: 12, stepMonths: 12, firstAge: 12 };

test('a benchmark counts only at the ages where it is picked', async () => {
  const benchmark = { factors: [2, 1.2] };
  near((await reserve(VALUES, { development: { benchmark } })).factors, [1.5, 1.1]);
  const picked = await reserve(VALUES, { development: { benchmark, select: [{ age: 1, benchmark: true }] } });
  near(picked.factors, [1.5, 1.2]);
  expect(picked.steps.map(({ source }) => source)).toEqual(['estimated', 'benchmark']);
});

test('a pick where the benchmark has no factor is refused', async () => {
  const development = { benchmark: { factors: [null, 1.2] }, select: [{ age: 0, benchmark: true }] };
  await expect(async () => reserve(VALUES, { development })).rejects.toThrow('no factor for 12–24 months');
});

test('its factors are matched by age in months', () => {
  expect(benchmarkFactors(SHAPE, { factors: [1.2, 1.1], firstAge: 24, stepMonths: 12 })).toEqual([null, 1.2, 1.1]);
  const halfYears = benchmarkFactors(SHAPE, { factors: [3, 1.5, 1.2, 1.1, 1.05], firstAge: 6, stepMonths: 6 });
  near(halfYears.slice(0, 2), [1.5 * 1.2, 1.1 * 1.05]);
  expect(halfYears[2]).toBeNull();
});
