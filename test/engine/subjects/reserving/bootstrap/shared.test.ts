import { expect, test } from 'vitest';
import { MORTGAGE, run } from '#test/support.ts';

test('degenerate replicates are counted, and straying from Mack is said', async () => {
  const result = await run({ kind: 'bootstrap', triangle: { values: MORTGAGE }, simulations: 5000 });
  expect(result.degenerateReplicates).toBeGreaterThan(0);
  expect(result.warnings.join()).toMatch(/degenerate.*(Chain-Ladder reserve|Mack)/s);
});
