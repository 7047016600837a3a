import { expect, test } from 'vitest';
import { linesCovered } from '#engine/subjects/underwriting/treaties/schema.ts';
import { near, run } from '#test/support.ts';

// Ten claims a year, of 100 or 300.
const line = { name: 'A', expectedClaims: 10, severity: { distribution: 'empirical', claims: [100, 300] } };
const byRule = (safetyLoading, more = {}) =>
  run({
    kind: 'premium-risk',
    lines: [{ ...line, safetyLoading }],
    strategies: [
      { name: 'S', treaties: [{ type: 'excess-of-loss', line: 'A', retention: 100, clementeRule: true, ...more }] },
    ],
    simulations: 100,
  });

test('Clemente’s rule raises the loading by the share of the CV that is saved', async () => {
  const [gross, net] = [Math.sqrt(10 * 50_000) / 2000, Math.sqrt(10 * 10_000) / 1000];
  const raised = 1 + (gross - net) / gross;
  near((await byRule(0.2)).strategies[0].layers[0].premium, 1000 * (1 + 0.2 * raised));
  near((await byRule(-0.1, { loading: 0.3 })).strategies[0].layers[0].premium, 1000 * (1 + 0.3 * raised));
  await expect(byRule(-0.1)).rejects.toThrow(/loading.*raises a positive loading/);
  await expect(byRule(0.2, { premium: 5 })).rejects.toThrow(/clementeRule/);
});

test('only a per-event cover has all lines by default', () => {
  const treaties = [
    { type: 'per-event' },
    { type: 'stop-loss' },
    { type: 'per-event', line: 'B' },
    { type: 'quota-share', lines: ['C', 'A'] },
  ];
  expect(treaties.map((treaty) => linesCovered(treaty, ['A', 'B', 'C']).join(''))).toEqual(['ABC', '', 'B', 'AC']);
});
