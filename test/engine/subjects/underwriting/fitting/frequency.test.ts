import { test } from 'vitest';
import { near, run } from '#test/support.ts';

test('σq is the excess of the counts’ variance over their mean', async () => {
  const { frequency } = await run({ kind: 'claims-fit', years: [80, 100, 120].map((count) => ({ count })) });
  near([frequency.expectedClaims, frequency.structureSd], [100, Math.sqrt(400 - 100) / 100]);
});
