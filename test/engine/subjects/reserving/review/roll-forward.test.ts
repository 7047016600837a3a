import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reserve } from '#test/engine/subjects/reserving/reserve.ts';
import { near, triangles } from '#test/support.ts';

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

test('selections follow their origins when the oldest drops out', () => {
  const input = {
    development: {
      exclude: [
        { origin: 0, age: 1 },
        { origin: 1, age: 0 },
      ],
    },
    premium: [5, 6],
  };
  expect(carryOver(input, { from: ['2020', '2021'], to: ['2021', '2022'] })).toMatchObject({
    development: { exclude: [{ origin: 0, age: 0 }] },
    premium: [6, null],
  });
});
