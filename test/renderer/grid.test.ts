import { expect, test } from 'vitest';
import { edited, hasLabels } from '#renderer/panels/triangle/editing.ts';
import { exactText, parseEntry } from '#renderer/parts/grid/cells.ts';
import { conventionOf, delimited, pastedRows } from '#renderer/parts/grid/clipboard.ts';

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

test('copied text cannot become a formula, and comes back as it was', () => {
  const rows = [
    ['=1+1', '-5', 'a\tb'],
    ['@x', '-cmd', '"q"'],
  ];
  expect(delimited(rows)).toMatch(/^'=1\+1\t-5\t.*'@x\t'-cmd/s);
  expect(pastedRows(`${delimited(rows)}\r\n`)).toEqual(rows);
});

test('a paste has one convention, or is in doubt', () => {
  expect([conventionOf([['1.250', '7,5']]), conventionOf([['1.250', '7']])]).toEqual([
    { decimal: ',' },
    { doubt: '1.250' },
  ]);
});

test('a paste with labels is told from bare amounts', () => {
  expect(
    [
      [
        ['', '12'],
        ['2022', '5'],
      ],
      [
        ['2021', '5'],
        ['2022', '6'],
      ],
      [
        ['100', '150'],
        ['2022', ''],
      ],
    ].map(hasLabels),
  ).toEqual([true, true, false]);
});

test('an increment edited in the other view moves every later cumulative', () => {
  expect(edited({ values: [[10, 15, 18], [7]] }, [{ row: 0, column: 1, value: 6 }], true).values).toEqual([
    [10, 16, 19],
    [7],
  ]);
  expect(
    edited({ values: [[10], [7]], premium: [1, 2] }, [{ row: 1, column: 0, value: undefined }], false),
  ).toMatchObject({ values: [[10]], premium: [1] });
});
