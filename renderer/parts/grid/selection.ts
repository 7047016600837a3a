import { clamp, range } from '#engine/foundation/numerics/arrays.ts';

export interface Position {
  row: number;
  column: number;
}

/** `anchor` is the active cell, and `far` the corner that dragging and Shift move. */
export interface Selection {
  anchor: Position;
  far: Position;
}

const span = (a: number, b: number): number[] => range(Math.abs(a - b) + 1).map((k) => Math.min(a, b) + k);

export const rowsOf = ({ anchor, far }: Selection): number[] => span(anchor.row, far.row);
export const columnsOf = ({ anchor, far }: Selection): number[] => span(anchor.column, far.column);

export function positionsOf(selection: Selection): Position[] {
  const columns = columnsOf(selection);
  return rowsOf(selection).flatMap((row) => columns.map((column) => ({ row, column })));
}

export function contains({ anchor, far }: Selection, { row, column }: Position): boolean {
  return (row - anchor.row) * (row - far.row) <= 0 && (column - anchor.column) * (column - far.column) <= 0;
}

export const ARROWS: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

export function extended({ anchor, far }: Selection, key: string, toEdge: boolean, last: Position): Selection {
  const [down, across] = ARROWS[key].map((step) => step * (toEdge ? 1e9 : 1));
  return {
    anchor,
    far: { row: clamp(far.row + down, 0, last.row), column: clamp(far.column + across, 0, last.column) },
  };
}

/** For Ctrl+D and Ctrl+R: each cell to fill with its source. A single row or column fills from the one before it. */
export function fills(selection: Selection, along: keyof Position): [to: Position, from: Position][] {
  const lines = along === 'row' ? rowsOf(selection) : columnsOf(selection);
  const source = lines.length > 1 ? lines[0] : lines[0] - 1;
  return source < 0
    ? []
    : positionsOf(selection)
        .filter((to) => to[along] !== source)
        .map((to) => [to, { ...to, [along]: source }]);
}
