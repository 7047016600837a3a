import { refuse } from '#engine/foundation/documents/input-error.ts';
import { columnLetters } from '#engine/foundation/notation/columns.ts';
import { tidy } from '#engine/foundation/notation/numbers.ts';
import type { ImportOptions } from './options.ts';

/** A workbook's dates arrive as ISO text, and its errors as their #-names. */
export type Cell = string | number;

export interface Sheet {
  name: string;
  /** All rows, or the first of a file too large to hold. */
  head: Cell[][];
  complete: boolean;
  hidden?: boolean;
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
  return textOf(cell)
    .toLowerCase()
    .normalize('NFD')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

export function cellPlace(sheet: Sheet, row: number, column: number): string {
  return `${sheet.name ? `sheet "${sheet.name}", ` : ''}row ${row + 1}, column ${columnLetters(column)}`;
}

export function refuseCell(sheet: Sheet, row: number, column: number, cell: Cell | undefined, fault: string): never {
  return refuse([], `${cellPlace(sheet, row, column)}: "${textOf(cell).slice(0, 60)}" ${fault}`);
}

export const isTotalWord = (cell: Cell | undefined): boolean =>
  typeof cell === 'string' &&
  /^((grand|sub|overall)?tota(l|le|al|ux|ls)|sum$|sums$|summe|gesamt|insgesamt|all$|allyears|somme|suma$)|total$/.test(
    keyOf(cell),
  );

export const isPremiumWord = (cell: Cell | undefined): boolean =>
  /prem|pramie|praemie|^primes?|beitr|exposure|^(g|n)?(ep|wp)$/.test(keyOf(cell));
