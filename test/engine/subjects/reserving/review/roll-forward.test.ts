import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reserve } from '#test/engine/subjects/reserving/reserve.ts';
import { near, run, triangles } from '#test/support.ts';

test('the analysis of change adds up, and experience is the surprise under the prior pattern', () =>
  fc.assert(
    fc.asyncProperty(triangles(), async (values) => {
      const before = await reserve(values.slice(0, -1).map((row) => row.slice(0, -1)));
      const now = await reserve(values, { prior: before.basis, development: { tail: 1.02 } });
      const { origins, total: all } = now.rollForward;
      near(before.total.ultimate + all.experience + all.assumptions + all.newOrigin, now.total.ultimate);
      near(all.expected, before.cashFlows[0]);
      const young = origins.at(-2);
      expect(young.experience).toBeCloseTo(
        (young.actual - young.expected) * before.factors.slice(1).reduce((a, b) => a * b),
        2,
      );
    }),
  ));

const [THEN, NOW] = [
  [[100, 150, 165], [200, 300], [300]],
  [[100, 150, 165, 165], [200, 300, 330], [320, 480], [400]],
];

test('restated history is neither emergence nor experience', async () => {
  const { basis } = await run({ kind: 'reserve', triangle: { values: THEN } });
  const { rollForward, warnings } = await run({ kind: 'reserve', triangle: { values: NOW }, prior: basis });
  const { restatedAmount, restated, actual, experience } = rollForward.origins[2];
  near([restatedAmount, restated, actual, experience], [20, 20 * 1.65, 160, 0]);
  expect(warnings[0]).toContain('restated for origin 3');
});

test('a prior at the same date is marked', async () => {
  const { basis } = await run({ kind: 'reserve', triangle: { values: THEN } });
  const { warnings } = await run({ kind: 'reserve', triangle: { values: THEN }, prior: basis });
  expect(warnings).toContainEqual(expect.stringContaining('at the same date'));
});
