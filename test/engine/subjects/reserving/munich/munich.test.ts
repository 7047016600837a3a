import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checksOf, example, near, run } from '#test/support.ts';

test('Munich chain ladder agrees with an independent NumPy calculation', async () => {
  const { paid, incurred, origins } = await run(await example('motor-munich'));
  near([paid.correlation, incurred.correlation], [0.06557522465004983, 0.4633093154962955]);
  near([origins[9].ultimatePaid, origins[9].ultimateIncurred], [55067.14616942126, 55447.52944289154]);
});

test('where the method diverges it gives no ultimate, no total and nothing to blend', async () => {
  const { input } = JSON.parse(readFileSync('test/fixtures/cases/reserving-edges.json', 'utf8')).find(
    ({ input }) => input.kind === 'munich',
  );
  const result = await run(input);
  expect(result.origins.map(({ ultimatePaid }) => ultimatePaid === null)).toEqual([
    false,
    false,
    true,
    true,
    true,
    true,
  ]);
  expect(result.total).toMatchObject({
    ultimatePaid: null,
    ultimateIncurred: null,
    reason: expect.stringContaining('separate'),
  });
  const review = { kind: 'reserve', triangle: input.paid, incurred: { triangle: input.incurred } };
  expect(checksOf(await run(review))).toEqual([]);
  await expect(run({ ...review, blend: [{ origin: 4, weights: { 'munich-paid': 1 } }] })).rejects.toThrow(
    /diverges for origin 5/,
  );
});

test('an ultimate well below what is paid is marked', async () => {
  const paid = [[100, 150, 160, 120], [110, 160, 175], [120, 185], [130]];
  const incurred = [[170, 180, 170, 120], [175, 195, 183], [200, 210], [205]];
  const result = await run({ kind: 'munich', paid: { values: paid }, incurred: { values: incurred } });
  expect(checksOf(result)).toContainEqual(expect.stringContaining('below what is already paid for origin 2'));
});
