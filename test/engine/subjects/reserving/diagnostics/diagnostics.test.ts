import { test } from 'vitest';
import { reserve } from '#test/engine/subjects/reserving/reserve.ts';
import { MORTGAGE, near } from '#test/support.ts';

test('a ratio’s influence is what excluding it does', async () => {
  const { diagnostics, total: before } = await reserve(MORTGAGE, { diagnostics: true });
  const [{ origin, step, change }] = diagnostics.influence;
  const after = await reserve(MORTGAGE, {
    development: { exclude: [{ origin: origin - 1, age: parseInt(step) / 12 - 1 }] },
  });
  near(change, after.total.reserve - before.reserve);
});
