import { expect, test } from 'vitest';
import { near, run } from '#test/support.ts';
import { paper, transfer } from './contracts.ts';

test('faster and slower settlement move the payments and keep their total', async () => {
  near(
    (await transfer({ speed: 2 })).cashFlows.map(({ gross }) => gross),
    [100],
  );
  near(
    (await transfer({ speed: 0.5 })).cashFlows.map(({ gross }) => gross),
    [30, 30, 20, 20],
  );
});

test('a pattern that does not sum to 1 is refused by name', () =>
  expect(run({ ...paper, pattern: [0.5, 0.4] })).rejects.toThrow('pattern: the pattern must sum to 1'));
