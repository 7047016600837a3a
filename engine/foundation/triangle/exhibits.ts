import { type ColumnSpec, table } from '../exhibits/build.ts';
import type { Table } from '../exhibits/exhibit.ts';
import { range } from '../numerics/arrays.ts';
import type { Row } from './origin.ts';
import type { Triangle } from './schema.ts';
import { ageMonths, lastDue, shapeOf } from './shape.ts';

export function triangleTable(title: string, triangle: Triangle): Table {
  const shape = shapeOf(triangle);
  const ages = range(shape.width).map((age): ColumnSpec<Row> => [
    String(ageMonths(shape, age)),
    'amount',
    (row, i) => row[age] ?? (age <= lastDue(shape, row, i) ? { value: null, note: 'missing cell' } : ''),
  ]);
  const { premium, incremental, valuationDate } = triangle;
  return table(
    title,
    triangle.values,
    [
      ['Origin', 'text', (_, i) => shape.labels[i]],
      ...ages,
      premium && ['Premium', 'amount', (_, i) => premium[i] ?? ''],
    ],
    {
      note: `${incremental ? 'Incremental' : 'Cumulative'} amounts by age in months${valuationDate ? `, valued at ${valuationDate}` : ''}.`,
    },
  );
}
