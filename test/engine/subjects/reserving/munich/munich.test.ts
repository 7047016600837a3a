import { test } from 'vitest';
import { example, near, run } from '#test/support.ts';

test('Munich chain ladder agrees with an independent NumPy calculation', async () => {
  const { paid, incurred, origins } = await run(await example('motor-munich'));
  near([paid.correlation, incurred.correlation], [0.06557522465004983, 0.4633093154962955]);
  near([origins[9].ultimatePaid, origins[9].ultimateIncurred], [55067.14616942126, 55447.52944289154]);
});
