import { expect, test } from 'vitest';
import { book } from '#test/engine/subjects/underwriting/book.ts';
import { near, run } from '#test/support.ts';

test('a moment that does not exist is shown as such, and comes back under a layer', async () => {
  const strategies = [{ name: 'XL', treaties: [{ line: 'A', type: 'excess-of-loss', retention: 5000, loading: 0.1 }] }];
  const result = await run(book({ severity: { distribution: 'pareto', shape: 1.8, scale: 800 } }, { strategies }));
  expect(result.gross.total.claims).toMatchObject({ sd: null, skewness: null });
  near(result.gross.total.claims.mean, 100_000);
  expect(result.strategies[0].total.claims.sd).toBeGreaterThan(0);
  await expect(run(book({ severity: { distribution: 'pareto', shape: 1, scale: 800 } }))).rejects.toThrow(
    /lines\[0\].severity.*does not exist/,
  );
});
