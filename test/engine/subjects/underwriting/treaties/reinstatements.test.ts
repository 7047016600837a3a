import { expect, test } from 'vitest';
import { checksOf, run } from '#test/support.ts';

test('a count typed as a price is marked, in a treaty and in a catastrophe cover', async () => {
  const layer = { retention: 5, limit: 20, premium: 15, reinstatements: [0.02] };
  const lines = [{ name: 'A', expectedClaims: 100, severity: { distribution: 'gamma', mean: 1, cv: 2 } }];
  const strategies = [{ name: 'S', treaties: [{ type: 'excess-of-loss', line: 'A', ...layer }] }];
  for (const document of [
    { kind: 'premium-risk', lines, strategies, simulations: 100 },
    { kind: 'catastrophe-risk', regime: 'eu-2020', cover: layer },
  ])
    expect(checksOf(await run(document)).join()).toContain('has a reinstatement at 2%');
});
