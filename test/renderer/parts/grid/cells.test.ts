import { expect, test } from 'vitest';
import { exactText, parseEntry } from '#renderer/parts/grid/cells.ts';

test('5 typed into a percentage is 5%, a pasted 0.05 is too, and bad text is kept', () => {
  const percent = { format: 'percent' };
  expect([
    parseEntry('5', percent),
    parseEntry('0.05', percent, '.'),
    parseEntry('5,0%', percent, ','),
    parseEntry('five', percent),
  ]).toEqual([0.05, 0.05, 0.05, 'five']);
  expect(parseEntry(exactText({ value: [1, 0.5], format: 'percent' }), { ...percent, list: true })).toEqual([1, 0.5]);
});

test('a typed 1,025 is an amount, but as a factor or a rate it stays text, to be put right', () => {
  const typed = (format) => parseEntry('1,025', { format });
  expect(['amount', 'count', 'factor', 'percent', 'number'].map(typed)).toEqual([
    1025,
    1025,
    '1,025',
    '1,025',
    '1,025',
  ]);
  expect(['1.025', '1,25', '20,000'].map((text) => parseEntry(text, { format: 'number' }))).toEqual([
    1.025, 1.25, 20_000,
  ]);
});
