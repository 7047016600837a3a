import { test } from 'vitest';
import { leverages } from '#engine/subjects/reserving/bootstrap/leverages.ts';
import { MORTGAGE, near, run } from '#test/support.ts';

test('leverages are the diagonal of the GLM’s hat matrix', async () => {
  const { factors, origins } = await run({ kind: 'reserve', triangle: { values: MORTGAGE } });
  const level = (i, age) => (age < 0 ? 0 : origins[i].ultimate / factors.slice(age).reduce((a, b) => a * b, 1));
  const cells = MORTGAGE.flatMap((row, origin) =>
    row.map((_, age) => ({ origin, age, fitted: level(origin, age) - level(origin, age - 1) })),
  );
  const hat = leverages(cells);
  near([hat.get(cells[1]), hat.get(cells[10])], [0.12766746, 0.1809371], 1e-6);
});
