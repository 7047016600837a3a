import { expect, test } from 'vitest';
import { reserve } from '#test/engine/subjects/reserving/reserve.ts';
import { MORTGAGE, near, run } from '#test/support.ts';

const reserves = ({ origins }) => origins.map((origin) => origin.reserve);

test('one set-up runs over many segments, and a refused one is named', async () => {
  const segments = [
    { name: 'A', triangle: { values: MORTGAGE } },
    { name: 'B', triangle: { values: [[100, 150], [120]] } },
    { name: 'C', triangle: { values: [[]] } },
  ];
  const result = await run({ kind: 'reserve-batch', segments });
  near(result.total.reserve, 14546730.1445 + 60);
  expect(result.segments[2].reason).toMatch(/empty/);
  expect(reserves(await reserve([[0, 0], [0]]))).toEqual([0, 0]);
});
