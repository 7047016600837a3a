import { range } from '#engine/foundation/numerics/arrays.ts';
import type { GridProps } from './props.ts';
import type { Position } from './selection.ts';

const rowNames = ({ rowCount, side }: GridProps): string[] =>
  range(rowCount).map((row) => side?.text(row) ?? `row ${row + 1}`);
const columnNames = ({ columns }: GridProps): string[] => columns.map(({ heading }) => heading);

function follow(index: number, before: string[], after: string[]): number {
  return before[index] === after[index] ? index : after.indexOf(before[index]);
}

/** Where the cell with the same headings stands once the grid has changed, if it still has one. */
export function moved(at: Position, before: GridProps, after: GridProps): Position | undefined {
  const row = follow(at.row, rowNames(before), rowNames(after));
  const column = follow(at.column, columnNames(before), columnNames(after));
  return row < 0 || column < 0 ? undefined : { row, column };
}

/** Whether rows or columns that are known by their headings have changed places. More at the end move nothing. */
export function hasShifted(before: GridProps, after: GridProps): boolean {
  if (before === after || !before.side) return false;
  return [rowNames, columnNames].some((namesOf) => {
    const names = namesOf(after);
    return namesOf(before).some((name, k) => name !== names[k]);
  });
}

export function placeName({ row, column }: Position, props: GridProps): string {
  return `${props.label}, ${rowNames(props)[row]}, ${columnNames(props)[column]}`;
}
