import { test } from 'vitest';
import { example, near, run } from '#test/support.ts';

test.each([0, 0.5, 1])('segments joined at %d have the variance that it implies', async (rho) => {
  const {
    segments: [a, b],
    total: joined,
  } = await run({
    ...(await example('two-segments')),
    correlation: [
      [1, rho],
      [rho, 1],
    ],
  });
  near(joined.sd, Math.sqrt(a.sd ** 2 + b.sd ** 2 + 2 * rho * a.sd * b.sd), 0.015);
});
