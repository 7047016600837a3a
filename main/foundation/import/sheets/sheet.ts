import { refuse } from '#engine/foundation/documents/input-error.ts';
import type { Area } from '#engine/foundation/notation/areas.ts';
import { columnLetters } from '#engine/foundation/notation/columns.ts';
import { decimalEvidence, isBlank, PLAIN_CELL, tidy } from '#engine/foundation/notation/numbers.ts';
import type { ImportOptions } from './options.ts';

/** A workbook's dates arrive as ISO text, and its errors as their #-names. */
export type Cell = string | number;

/** A formula whose value was never stored. */
export const UNCALCULATED = '#UNCALCULATED!';

export interface Sheet {
  name: string;
  /** All rows, or the first of a file too large to hold. */
  head: Cell[][];
  complete: boolean;
  hidden?: boolean;
  /** Whether a workbook shows this number with a % sign. */
  isPercent?(row: number, column: number): boolean;
  /** Visits every row in order, until the visitor returns true. */
  scan(visit: (row: Cell[], index: number) => boolean | void): void;
}

export interface Source {
  sheets: Sheet[];
  found: Pick<ImportOptions, 'encoding' | 'separator'>;
}

export function sheetOf(name: string, rows: Cell[][], hidden = false): Sheet {
  return {
    name,
    head: rows,
    complete: true,
    hidden,
    scan: (visit) => void rows.some((row, index) => visit(row, index)),
  };
}

export function textOf(cell: Cell | undefined): string {
  return cell === undefined ? '' : tidy(String(cell));
}

/** A heading without its case, accents, spaces and punctuation. */
export function keyOf(cell: Cell | undefined): string {
  const text = textOf(cell).toLowerCase();
  return PLAIN_CELL.test(text) ? text.replace(/[_.-]/g, '') : text.normalize('NFD').replace(/[^\p{L}\p{N}]/gu, '');
}

export function cellPlace(sheet: Sheet, row: number, column: number): string {
  return `${sheet.name ? `sheet "${sheet.name}", ` : ''}row ${row + 1}, column ${columnLetters(column)}`;
}

export function refuseCell(sheet: Sheet, row: number, column: number, cell: Cell | undefined, fault: string): never {
  return refuse([], `${cellPlace(sheet, row, column)}: "${textOf(cell).slice(0, 60)}" ${fault}`);
}

export const isAmount = (cell: Cell | undefined): boolean =>
  typeof cell === 'number' || (cell !== undefined && decimalEvidence(cell) !== undefined);

/** An amount, or an Excel error in its place. */
export const isFigure = (cell: Cell | undefined): boolean =>
  isAmount(cell) || (textOf(cell).startsWith('#') && !isBlank(cell));

/** Changes rows and leaves them in their places. It is made anew for each pass, so it may remember earlier rows. */
export type Mend = () => (row: Cell[], index: number) => Cell[];

export function mended(sheet: Sheet, mend: Mend): Sheet {
  const head = sheet.head.map(mend());
  if (sheet.complete) return { ...sheet, ...sheetOf(sheet.name, head, sheet.hidden) };
  const scan: Sheet['scan'] = (visit) => {
    const change = mend();
    sheet.scan((row, r) => visit(change(row, r), r));
  };
  return { ...sheet, head, scan };
}

/** Blanks everything outside the area. */
export function cropped(sheet: Sheet, { top, left, bottom, right }: Area): Sheet {
  return mended(
    sheet,
    () => (row, r) => (r < top || r > bottom ? [] : row.slice(0, right + 1).map((cell, c) => (c < left ? '' : cell))),
  );
}

export const firstRows = (sheet: Sheet, count: number): Sheet => ({
  ...sheet,
  ...sheetOf(sheet.name, sheet.head.slice(0, count), sheet.hidden),
});
