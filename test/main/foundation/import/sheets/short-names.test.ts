import { expect, test } from 'vitest';
import { evaluate } from '#engine/evaluate.ts';
import { shortName } from '#main/foundation/import/sheets/short-names.ts';
import { loadFiles } from '#main/services/workspace/documents.ts';
import { all } from '#test/main/foundation/import/support.ts';
import { scratch } from '#test/support.ts';

const NAMES = ['A', 'B'].map((middle) => `${'x'.repeat(200)}${middle}${'y'.repeat(82)}`);
const tableOf = (names) =>
  [
    'Line,Origin,Age,Paid,Incurred',
    ...names.flatMap((name) => [`${name},2023,12,1,2`, `${name},2023,24,2,3`, `${name},2024,12,3,4`]),
  ].join('\n');

test('names that differ only where they are cut stay distinct, with a note, in any order', async () => {
  const namesIn = ({ triangles }) => [...new Set(triangles.map(({ name }) => name))];
  const imported = await all(tableOf([...NAMES, 'z'.repeat(200)]));
  const names = namesIn(imported);
  expect(names.map(({ length }) => length)).toEqual([200, 200, 200]);
  expect(names[2]).toBe('z'.repeat(200));
  expect(imported.notes).toEqual([expect.stringMatching(/200 characters, so 2 are shortened/)]);
  expect(namesIn(await all(tableOf(NAMES.toReversed())))).toEqual([names[1], names[0]]);
});

test('no character is cut in half', () => {
  for (const start of ['', 'a']) expect(shortName(`${start}${'🚗'.repeat(150)}${start}`).isWellFormed()).toBe(true);
});

test('an analysis takes the segments, though a measure is added to their names', async () => {
  const file = scratch('long.csv', tableOf(NAMES));
  const { document, notes } = await loadFiles({ kind: 'reserve-batch', segments: { file } }, '.');
  expect((await evaluate(document)).result.segments).toHaveLength(4);
  expect(notes).toHaveLength(1);
});
