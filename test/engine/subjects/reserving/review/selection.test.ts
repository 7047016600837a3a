import { expect, test } from 'vitest';
import { reserve } from '#test/engine/subjects/reserving/reserve.ts';
import { near } from '#test/support.ts';

test('Cape Cod trends each origin’s claims, and a blend weighs the methods', async () => {
  const more = {
    premium: [100, 100],
    method: { name: 'cape-cod', trend: 0.1, lossRatio: 0.5 },
    blend: [{ origin: 0, weights: { 'chain-ladder': 0.5, 'expected-loss-ratio': 0.5 } }],
  };
  const result = await reserve([[30, 60], [45]], more);
  near(
    result.origins.map((o) => o.ultimate),
    [55, 45 + (50 * (66 + 45)) / 150],
  );
  await expect(
    reserve([[30, 60], [45]], { ...more, blend: [{ origin: 0, weights: { 'chain-ladder': 0.6 } }] }),
  ).rejects.toThrow(/must sum to 1/);
});
