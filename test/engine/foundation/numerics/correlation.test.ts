import { expect, test } from 'vitest';
import { checkCorrelation } from '#engine/foundation/numerics/correlation.ts';

test('a singular correlation matrix is accepted, and a broken one refused by name', () => {
  expect(
    checkCorrelation(
      [
        [1, 1],
        [1, 1],
      ],
      2,
      [],
    ),
  ).toEqual([
    [1, 0],
    [1, 0],
  ]);
  expect(() =>
    checkCorrelation(
      [
        [1, 1, 0],
        [1, 1, 1],
        [0, 1, 1],
      ],
      3,
      ['correlation'],
    ),
  ).toThrow(/correlation: .*not positive semi-definite/);
  expect(() =>
    checkCorrelation(
      [
        [1, 0.2],
        [0.3, 1],
      ],
      2,
      ['correlation'],
    ),
  ).toThrow(/correlation\[0\]\[1\].*not symmetric/);
});
