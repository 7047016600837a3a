import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withValue } from '#engine/foundation/documents/json.ts';
import { patched, patchOf } from '#engine/foundation/edits/patch.ts';

const sent = (value) => value && JSON.parse(JSON.stringify(value));
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, 0, 1, 'a'),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.dictionary(fc.constantFrom('a', 'b', 'to', 'at'), tie('value')),
  ),
}));

test('a patch that has been sent as JSON gives the same text, keys in order', () => {
  fc.assert(
    fc.property(value, value, (before, after) => {
      expect(JSON.stringify(patched(before, sent(patchOf(before, after))))).toBe(JSON.stringify(after));
    }),
  );
});

test('one cell of a large triangle is a short patch, and an undefined field is none', () => {
  const triangle = { values: Array.from({ length: 600 }, () => Array(600).fill(1)) };
  expect(JSON.stringify(patchOf(triangle, withValue(triangle, ['values', 300, 7], 2))).length).toBeLessThan(100);
  expect(patchOf(triangle, { ...triangle, origins: undefined })).toBeUndefined();
});

test('a patch for another value is refused', () => {
  expect(() => patched([1], { at: {}, length: 1e9 })).toThrow('does not fit');
  expect(() => patched(1, { at: { a: { to: 2 } } })).toThrow('does not fit');
});

test('a change that many rows share is sent once', () => {
  const rows = (line: string) =>
    Array.from({ length: 1000 }, (_, event) => ({ event, line: event % 4 ? line : 'Motor' }));
  const [before, after] = [rows('Property'), [...rows('Fire'), ...Array(20).fill('added'), 'last']];
  const text = JSON.stringify(patchOf(before, after));
  expect(text.split('Fire')).toHaveLength(2);
  expect(patched(before, JSON.parse(text))).toEqual(after);
});
