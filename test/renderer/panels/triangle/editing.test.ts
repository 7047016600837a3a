import { expect, test } from 'vitest';
import { edited, hasLabels } from '#renderer/panels/triangle/editing.ts';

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
