import { expect, test } from 'vitest';
import { overridden } from '#engine/foundation/inputs/links.ts';

const link = (overrides) => ({ fromRun: 1, path: 'result', with: overrides });

test('overrides replace, add and remove, in objects and in lists', () => {
  expect(overridden({ a: 1, b: 2 }, link({ a: 3, b: null, 'c.d': 4 }))).toEqual({ a: 3, c: { d: 4 } });
  expect(overridden([1, 2], link({ 0: 5, 2: 6 }))).toEqual([5, 2, 6]);
});

test.each([
  [[1, 2], { 999999999: 1 }],
  [[1, 2], { limit: 1 }],
  [5, { limit: 1 }],
  [{ a: 1 }, { 0: 1 }],
])('%j has no place for %j', (source, overrides) => {
  expect(() => overridden(source, link(overrides))).toThrow('has no place');
});
