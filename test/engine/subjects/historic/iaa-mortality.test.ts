import { test } from 'vitest';
import { example, near, run } from '#test/support.ts';

test('the IAA’s level and trend', async () => {
  const iaa = await run(await example('iaa-mortality'));
  near([iaa.levelShock, iaa.trendCapital], [0.14445, 40_000 * 1100 * 0.15], 1e-4);
});
