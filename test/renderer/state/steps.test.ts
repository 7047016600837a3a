import { expect, test } from 'vitest';
import { Steps } from '#renderer/state/steps.ts';

test('undo and redo leave a change made elsewhere', () => {
  const steps = new Steps();
  steps.add({ x: 1, y: 1 }, { x: 2, y: 1 }, 1);
  expect(steps.undo({ x: 2, y: 9 })).toEqual({ x: 1, y: 9 });
  expect(steps.redo({ x: 1, y: 8 })).toEqual({ x: 2, y: 8 });
});

test.each([
  [1, 100],
  [1_000_000, 296],
  [9_000_000, 299],
])('of 300 steps that weigh %i, undo reaches back to %i', (weight, oldest) => {
  const steps = new Steps();
  for (let k = 0; k < 300; k++) steps.add(k, k + 1, weight);
  expect(Array.from({ length: 300 }).reduce((value) => steps.undo(value), 300)).toBe(oldest);
});
