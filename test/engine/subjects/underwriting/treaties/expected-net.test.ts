import { expect, test } from 'vitest';
import { book } from '#test/engine/subjects/underwriting/book.ts';
import { checksOf, near, run } from '#test/support.ts';

const covered = (treaty, seed = 1) =>
  run(book({}, { seed, simulations: 2000, strategies: [{ name: 'S', treaties: [{ line: 'A', ...treaty }] }] }));
const REMOTE = { retention: 300_000, limit: 100_000 };

test.each([
  { type: 'excess-of-loss', reinstatements: [1] },
  { type: 'excess-of-loss', aggregateDeductible: 1000 },
  { type: 'stop-loss' },
])('a remote cover %j costs its loading, whatever the seed', async (terms) => {
  for (const seed of [1, 2]) {
    const [{ profitGivenUp, layers }] = (await covered({ ...REMOTE, ...terms, loading: 0.5 }, seed)).strategies;
    expect(profitGivenUp).toBeGreaterThan(0);
    near(profitGivenUp, 0.5 * layers[0].expectedLoss, 1e-6);
  }
});

test.each([
  [{ type: 'excess-of-loss', retention: 1000, premium: 10 }, 'seems to make money'],
  [{ type: 'quota-share', retention: 0.5, commission: { type: 'fixed', rate: 0.6 } }, 'returns 160%'],
  [{ type: 'stop-loss', retention: 1.1, limit: 0.3, premium: 1000 }, 'more than its limit'],
])('%j is marked', async (treaty, words) => {
  expect(checksOf(await covered(treaty))).toContainEqual(expect.stringContaining(words));
});
