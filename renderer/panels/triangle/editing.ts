import { decimalEvidence, isBlank } from '#engine/foundation/notation/numbers.ts';
import { isPeriod } from '#engine/foundation/notation/periods.ts';
import { largest, range } from '#engine/foundation/numerics/arrays.ts';
import { cumulated, increments } from '#engine/foundation/triangle/losses.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { latestIndex } from '#engine/foundation/triangle/shape.ts';
import type { Change } from '#renderer/parts/grid/props.ts';

const dusted = (row: Row): Row => row.map((value) => (value === null ? value : Number(value.toPrecision(13))));

/** Whether the row can be turned to the other basis and back without losing anything. */
export const isConvertible = (row: Row): boolean => row.every((value) => typeof value === 'number');

/** A stored row on the basis being viewed. */
export function viewed(row: Row, stored: boolean, incremental: boolean): Row {
  if (stored === incremental) return row;
  return dusted((incremental ? increments : cumulated)(row.map((value) => (typeof value === 'number' ? value : null))));
}

/** Applies edits made in either view. Rows are added as needed, and empty ones at the end dropped. */
export function edited(triangle: Triangle, changes: Change[], incremental: boolean): Triangle {
  const stored = triangle.incremental ?? false;
  const values = range(Math.max(triangle.values.length, largest(changes.map(({ row }) => row)) + 1)).map(
    (i) => triangle.values[i] ?? [],
  );
  for (const [i, own] of Map.groupBy(changes, ({ row }) => row)) {
    const cells = [...viewed(values[i], stored, incremental)];
    for (const { column, value } of own) cells[column] = (value ?? null) as number | null;
    const row = Array.from(cells.slice(0, latestIndex(cells) + 1), (value) => value ?? null);
    if (stored !== incremental && !isConvertible(row))
      throw new Error(
        `Only numbers without gaps can be entered in this view. Switch to the ${stored ? 'incremental' : 'cumulative'} view for anything else.`,
      );
    values[i] = viewed(row, incremental, stored);
  }
  const count = Math.max(1, values.findLastIndex((row) => row.length > 0) + 1);
  const fitted = <T>(list: T[] | undefined, fresh: (i: number) => T): T[] | undefined =>
    list && range(count).map((i) => list[i] ?? fresh(i));
  return {
    ...triangle,
    values: values.slice(0, count),
    origins: fitted(triangle.origins, (i) => String(i + 1)),
    premium: fitted(triangle.premium, () => null),
  };
}

/** A paste with headings or origin labels is a whole triangle, which is the import screen's to read. */
export function hasLabels(rows: string[][]): boolean {
  if (rows.length < 2 || rows[0].length < 2) return false;
  const isWord = (cell: string): boolean => !isBlank(cell) && decimalEvidence(cell) === undefined;
  const side = rows.slice(1).map(([label]) => label);
  const steady = (cells: string[]): boolean =>
    cells.every((cell, k) => k === 0 || Math.abs(Number(cell) - Number(cells[k - 1])) === 1);
  const isAges =
    rows[0].length > 2 && [1, 3, 12].some((step) => rows[0].every((cell, k) => Number(cell) === step * (k + 1)));
  return (
    rows[0].some(isWord) ||
    side.every(isWord) ||
    isAges ||
    (side.every(isPeriod) && steady(side) && (side.length > 1 || isBlank(rows[0][0]) || steady([rows[0][0], ...side])))
  );
}
