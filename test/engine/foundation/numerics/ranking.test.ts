import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '#engine/foundation/numerics/random.ts';
import { Ranking, selectInTail } from '#engine/foundation/numerics/ranking.ts';

test('ranking sorts as the language does', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -1e6, max: 1e6 })), (values) => {
      const order = new Int32Array(values.length);
      new Ranking(values.length).sort(Float64Array.from(values), values.length, order);
      expect([...order].map((k) => values[k])).toEqual(values.toSorted((a, b) => a - b));
    }),
  );
});

test.each([0, 3, 2500, 4975, 4999])('selecting in a tail finds rank %d of 5,000 values with ties', (rank) => {
  const random = new Random(rank);
  const values = new Float64Array(5000).map(() => Math.round(300 * random.normal()) + 0.5);
  expect(selectInTail(values.slice(), rank)).toBe(values.toSorted()[rank]);
});
