import { expect, test } from 'vitest';
import { reserve } from '#test/engine/subjects/reserving/reserve.ts';
import { near } from '#test/support.ts';

const VALUES = [[100, 200], [150]];

test('ultimate counts, average cost and frequency', async () => {
  const { counts } = await reserve(
    VALUES,
    { counts: { triangle: { values: [[8, 10], [16]] } } },
    { premium: [500, 500] },
  );
  const figures = [...counts.origins, counts.total].flatMap((o) => [o.ultimate, o.averageCost, o.frequency]);
  near(figures, [10, 20, 0.02, 20, 15, 0.04, 30, 500 / 30, 0.03]);
});

test('counts of an earlier date are doubted, and give no total', async () => {
  const calendar = { firstPeriod: '2022-01' };
  const { counts, warnings } = await reserve(
    VALUES,
    { counts: { triangle: { values: [[8]], ...calendar } } },
    calendar,
  );
  expect([counts.origins[1].ultimate, counts.total.averageCost]).toEqual([null, null]);
  expect(warnings.join()).toMatch(/Check this: Claim counts: they are at 31 Dec\w* 2022/);
});
