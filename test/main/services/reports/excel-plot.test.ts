import { expect, test } from 'vitest';
import { waterfall } from '#engine/foundation/exhibits/build.ts';
import { plotOf } from '#main/services/reports/excel-plot.ts';

test('a waterfall’s bars float where they should, across zero too', () => {
  const steps = [
    ['Opening', 10, true],
    ['Step', 5],
    ['Step', -19],
    ['Last', -2],
  ] as never;
  const { categories, traces } = plotOf(waterfall('Movement', 'Reserve', steps));
  expect(categories).toEqual(['Opening', 'Step', 'Step', 'Last']);
  const stackAt = (k) => traces.flatMap(({ mark, y }) => (y[k] === null ? [] : [[mark, y[k]]]));
  expect([0, 1, 2, 3].map(stackAt)).toEqual([
    [['bar', 10]],
    [
      ['spacer', 10],
      ['bar', 5],
    ],
    [
      ['bar', 15],
      ['bar', -4],
    ],
    [
      ['spacer', -4],
      ['bar', -2],
    ],
  ]);
});
