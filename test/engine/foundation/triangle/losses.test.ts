import { expect, test } from 'vitest';
import { increments } from '#engine/foundation/triangle/losses.ts';

test('the increment after a gap is unknown', () => {
  expect(
    [
      [null, 5, 8],
      [1, 2],
    ].map(increments),
  ).toEqual([
    [null, null, 3],
    [1, 1],
  ]);
});
