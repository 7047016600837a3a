import { expect, test } from 'vitest';
import { isUneven, retyped, shared } from '#renderer/screens/review/selection/weights.ts';

const ORDER = ['chain-ladder', 'bornhuetter-ferguson', 'cape-cod'];
const [CL, BF, CC] = ORDER;

test('a method joins with an equal share, or leaves, and the others keep their proportions', () => {
  expect(shared({ [CL]: 1 }, BF)).toEqual({ [CL]: 0.5, [BF]: 0.5 });
  expect(shared({ [CL]: 0.75, [BF]: 0.25 }, CC)[CL]).toBe(0.5);
  expect(shared({ [CL]: 0.6, [BF]: 0.2, [CC]: 0.2 }, CC)).toEqual({ [CL]: 0.75, [BF]: 0.25 });
  expect(shared({ [CL]: 1 }, CL)).toEqual({ [CL]: 1 });
  expect(isUneven(ORDER.reduce(shared, {}))).toBe(false);
});

test('a row of weights can be typed from left to right', () => {
  const first = retyped(ORDER.reduce(shared, {}), { [CL]: 0.5 }, ORDER);
  expect(retyped(first, { [BF]: 0.3 }, ORDER)).toEqual({ [CL]: 0.5, [BF]: 0.3, [CC]: 0.2 });
});

test('typed weights always sum to 1', () => {
  expect(retyped({ [CL]: 1 }, { [BF]: 0.3 }, ORDER)).toEqual({ [CL]: 0.7, [BF]: 0.3 });
  expect(retyped({ [CL]: 1 }, { [BF]: 3, [CC]: 1 }, ORDER)).toEqual({ [BF]: 0.75, [CC]: 0.25 });
  expect(retyped({ [CL]: 0.7, [BF]: 0.3 }, { [BF]: 0 }, ORDER)).toEqual({ [CL]: 1 });
  expect(retyped({ [CL]: 1 }, { [CL]: 0 }, ORDER)).toBeUndefined();
});
