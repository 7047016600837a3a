import { test } from 'vitest';
import { example, near, run } from '#test/support.ts';

test('the Solvency I margin', async () => {
  const result = await run(await example('solvency-one'));
  near([result.premiumBasis, result.margin], [0.85 * (9e6 + 0.16 * 61e6), 0.85 * (9.1e6 + 0.23 * 43e6)]);
});
