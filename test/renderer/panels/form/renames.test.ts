import { expect, test } from 'vitest';
import { loadAnalysis } from '#engine/catalogue.ts';
import { fieldOf } from '#engine/foundation/inputs/field.ts';
import { withEdits } from '#renderer/panels/form/edits.ts';

const form = fieldOf((await loadAnalysis('premium-risk')).schema);
const book = (first, second = 'Fire', named = first) => ({
  lines: [{ name: first }, { name: second }],
  events: [named, 'Fire'].map((line) => ({ event: 'Motor', line })),
  strategies: [
    {
      name: 'Motor',
      treaties: [
        { type: 'stop-loss', line: named },
        { type: 'per-event', lines: ['Fire', named] },
      ],
    },
  ],
});
const rename = (document, ...names) =>
  withEdits(
    form,
    () => ({}),
    document,
    names.map((name, k) => [['lines', k, 'name'], name]),
  );

test('treaties and events follow a line’s new name, and nothing else of that name does', () => {
  const before = book('Motor');
  const after = rename(before, 'Cars');
  expect(after).toEqual(book('Cars'));
  expect(after.events[1]).toBe(before.events[1]);
});

test('they keep their names when lines change places, or one takes another’s name', () => {
  expect(rename(book('Motor'), 'Fire', 'Motor')).toEqual(book('Fire', 'Motor', 'Motor'));
  const clash = rename(book('Motor'), 'Fire');
  expect(clash).toEqual(book('Fire', 'Fire', 'Motor'));
  expect(rename(clash, 'Cars')).toEqual(book('Cars', 'Fire', 'Motor'));
});
