import { expect, test } from 'vitest';
import { book } from '#test/engine/subjects/underwriting/book.ts';
import { near, run } from '#test/support.ts';

test('a sweep of the book’s size scales the expected result, and a bad value is named', async () => {
  const sweep = {
    kind: 'premium-sweep',
    portfolio: book({ safetyLoading: 0.1 }),
    parameter: 'size',
    values: [4, 1],
    simulations: 20_000,
  };
  const [{ points }] = (await run(sweep)).curves;
  near(
    points.map((point) => point.expectedResult),
    [10_000, 40_000],
  );
  expect(points[1].scrRatio).toBeLessThan(points[0].scrRatio / 2);
  await expect(run({ ...sweep, values: [1, -1] })).rejects.toThrow(/values\[1\]/);
});
