import { test } from 'vitest';
import { example, near, run } from '#test/support.ts';

test('CEA’s reserve capital', async () => {
  const cea = await run(await example('cea'));
  near(cea.reserveCapital, Math.sqrt(180 ** 2 + 50 ** 2 + 0.6 * 180 * 50));
});
