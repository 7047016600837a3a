import { expect, test } from 'vitest';
import type { Chart, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import { abridged } from '#main/services/reports/abridge.ts';
import type { Pack } from '#main/services/reports/pack.ts';

const table = (height, width) => ({
  type: 'table',
  title: 'T',
  columns: range(width).map((c) => ({ label: String(c), format: 'count' })),
  rows: range(height).map(() => range(width)),
  total: range(width),
  note: 'Its own note.',
});

function cut(...exhibits) {
  const pack = { chapters: [{ sections: [{ exhibits }] }] } as Pack;
  const capacity = { columns: 50, cells: 1000, points: [100, 150] as [number, number], elsewhere: 'See there.' };
  return abridged(pack, capacity).chapters[0].sections[0].exhibits as (Table & Pick<Chart, 'series'>)[];
}

test('what fits is left alone', () => {
  const exhibits = [table(10, 50), table(100, 5), table(0, 3)];
  expect(cut(...exhibits)).toEqual(exhibits);
});

test('a wide table keeps its rows and first columns, and says so', () => {
  expect(cut(table(20, 51))).toEqual([
    {
      ...table(20, 13),
      title: 'T (extract)',
      note: 'Its own note. Only the first 13 of 51 columns are shown. See there.',
    },
  ]);
});

test('only the largest tables give way to the total', () => {
  const [small, long, wide] = cut(table(20, 10), table(2000, 4), table(20, 40));
  expect(small).toEqual(table(20, 10));
  expect([long.rows.length, wide.columns.length]).toEqual([100, 20]);
  expect(long.note).toContain('first 100 of 2,000 rows');
});

test('a crowded chart is thinned from end to end, and says so', () => {
  const chart = { type: 'chart', series: [{ x: range(1000), y: range(1000) }] };
  const [{ series, note }] = cut(chart);
  expect(series[0].y).toEqual([...range(100).map((k) => 10 * k), 999]);
  expect(note).toBe('Only one point in 10 is shown, of 1,000. See there.');
  expect(cut(chart, chart)[0].note).toContain('one point in 14');
});
