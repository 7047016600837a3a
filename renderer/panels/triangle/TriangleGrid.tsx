import { type ReactNode, useMemo } from 'react';
import type { Issue } from '#engine/foundation/documents/input-error.ts';
import { formatValue } from '#engine/foundation/exhibits/format.ts';
import { MAX_PERIODS } from '#engine/foundation/notation/calendar.ts';
import { largest, range } from '#engine/foundation/numerics/arrays.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { ageMonths, lastDue, shapeOf } from '#engine/foundation/triangle/shape.ts';
import { LOCALE } from '#renderer/parts/controls/locale.ts';
import type { GridCell } from '#renderer/parts/grid/cells.ts';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';
import type { GridProps } from '#renderer/parts/grid/props.ts';
import { viewed } from './editing.ts';

const SMALLEST = 6;

interface Props extends Pick<GridProps, 'onEdit' | 'beforePaste' | 'maxHeight'> {
  label: string;
  triangle: Triangle;
  incremental: boolean;
  issues?: Issue[];
}

/** Shows zero, missing and future cells apart. An editable one has a spare row and column. */
export function TriangleGrid({ triangle, incremental, issues = [], ...grid }: Props): ReactNode {
  const spare = grid.onEdit ? 1 : 0;
  const { shape, rows, scale } = useMemo(() => {
    const count = Math.max(triangle.values.length + spare, spare * SMALLEST);
    const shown = triangle.values.map((row) => viewed(row, triangle.incremental ?? false, incremental));
    return {
      shape: shapeOf({ ...triangle, values: range(count).map((i) => triangle.values[i] ?? []) }),
      rows: shown,
      scale: largest([0, ...shown.map((row) => largest(row.map((value) => Math.abs(Number(value)) || 0)))]),
    };
  }, [triangle, incremental, spare]);
  const errors = new Map(issues.map(({ path, message }) => [path.slice(-2).join(), message]));
  const format = scale < 20 && rows.some((row) => row.some((value) => value && value % 1)) ? 'factor' : 'amount';

  const cell = (i: number, age: number): GridCell => {
    const value = rows[i]?.[age] ?? undefined;
    const missing =
      value === undefined && i < rows.length && age < shape.width && age <= lastDue(shape, triangle.values[i], i);
    return {
      value,
      format,
      text: typeof value === 'number' ? formatValue(value, format, LOCALE, scale) : missing ? 'missing' : undefined,
      tone: missing ? 'missing' : value === undefined ? 'future' : undefined,
      error: errors.get(`${i},${age}`),
      readOnly: Math.max(i, age) >= MAX_PERIODS,
    };
  };
  const width = Math.max(57, 15 + 7 * formatValue(scale, format, LOCALE).length);
  return (
    <DataGrid
      {...grid}
      rowCount={shape.labels.length}
      side={{
        heading: 'Origin',
        width: Math.max(56, 22 + 7 * largest(shape.labels.map(({ length }) => Math.min(length, 20)))),
        text: (i) => shape.labels[i],
      }}
      columns={range(Math.max(shape.width + spare, spare * SMALLEST)).map((age) => ({
        heading: String(ageMonths(shape, age)),
        help: 'Age in months',
        width,
      }))}
      cell={cell}
    />
  );
}
