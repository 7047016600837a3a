import { expect, test } from 'vitest';
import { checkNesting } from '#engine/foundation/documents/nesting.ts';

const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);

test('the limit is on depth, and brackets inside text do not count', () => {
  expect(() => checkNesting(nested(100), 'It')).not.toThrow();
  expect(() => checkNesting(nested(101), 'It')).toThrow('It is nested more than 100 levels deep');
  expect(() => checkNesting(JSON.stringify(Array(500).fill([`"${'['.repeat(500)}\\`])), 'It')).not.toThrow();
});

test('the place counts earlier entries and fields', () => {
  const text = `{"name": "a, b: [", "lines": [{"x": [1, 2]}, 2, {"y": 1, "severity": ${nested(200)}}]}`;
  expect(() => checkNesting(text, 'It')).toThrow('at lines[2].severity[0]');
});

test('fields are limited in each object, and not in all', () => {
  const object = (count) => `{${'"a":1,'.repeat(count - 1)}"a":1}`;
  expect(checkNesting(`[${object(500_000)},${object(2)}]`, 'It')).toBeGreaterThan(8 * 500_002);
  expect(() => checkNesting(object(500_001), 'It')).toThrow('It has an object of more than 500,000 fields');
});
