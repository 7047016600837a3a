import type { Entry, GridCell } from './cells.ts';
import type { Position, Selection } from './selection.ts';

export interface GridColumn {
  heading: string;
  help?: string;
  width?: number;
  isText?: boolean;
  /** Stays in view while the others scroll: at the left, unless it says otherwise. */
  pinned?: boolean | 'right';
  /** Takes whatever width is left. */
  stretch?: boolean;
}

export interface Change extends Position {
  value: Entry;
}

export interface GridProps {
  label: string;
  rowCount: number;
  columns: GridColumn[];
  /** The fixed column of row headings. */
  side?: { heading: string; width: number; text(row: number): string };
  /** Also asked for cells beyond the grid when a paste reaches there; a read-only one is not written. */
  cell(row: number, column: number): GridCell;
  /** Unlike ages, such columns are all worth seeing at once, so a very wide grid of them takes the whole window. */
  hasNamedColumns?: boolean;
  maxHeight?: number;
  /** Each new one takes the keyboard to that cell, as soon as it is there. */
  goTo?: Position;
  onEdit?(changes: Change[]): void;
  onSelect?(selection: Selection): void;
  /** A click, or Space, on a cell that cannot be edited. The side's column is −1. */
  onActivate?(row: number, column: number): void;
  /** The same with Shift, on a cell whose tone is "clickable". Shift then extends no range there. */
  onShiftActivate?(row: number, column: number): void;
  /** May take a paste over, by giving undefined, or reshape it. */
  beforePaste?(rows: string[][], text: string): string[][] | undefined;
}
