import { expect, test } from 'vitest';
import { z } from 'zod';
import { attempt } from '#engine/foundation/inputs/attempt.ts';

const schema = z.object({ rates: z.array(z.number().min(0)) });

test('more faults than the stack holds are refused at the first of them', () => {
  const rates = Array.from({ length: 700_000 }, (_, k) => (k < 5000 ? 1 : -1));
  expect(attempt(schema, { rates }).error?.issues[0].path).toEqual(['rates', 5000]);
});

test('a few faults are all given', () => {
  expect(attempt(schema, { rates: ['a', 1, -1] }).error?.issues.map(({ path }) => path[1])).toEqual([0, 2]);
});
