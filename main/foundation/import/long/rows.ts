import { isBlank } from '#engine/foundation/notation/numbers.ts';
import { isPeriod } from '#engine/foundation/notation/periods.ts';
import { type Reconciliation, TOTALS } from '../sheets/reading.ts';
import { type Cell, isAmount, refuseCell, type Sheet, textOf } from '../sheets/sheet.ts';
import { isTotalWord } from '../sheets/words.ts';
import type { LongColumns } from './columns.ts';

export const OTHER_SEGMENTS = 'in other segments';
export const NIL = 'nil, and without a date';
export const NO_AMOUNT = 'without an amount';

/** Books a row that is not data, such as a total, a note or a repeated header, and says whether it was one. */
export function isAside(
  row: Cell[],
  { origin, development, headings, measures }: LongColumns,
  book: Reconciliation,
  amount: number,
): boolean {
  if (row.every(isBlank)) return true;
  const unlabelled = !textOf(row[origin]) && !textOf(row[development]);
  const aside = unlabelled
    ? row.some(isTotalWord) || !measures.some((c) => isAmount(row[c]))
    : isTotalWord(row[origin]) ||
      isTotalWord(row[development]) ||
      textOf(row[origin]) === headings[origin] ||
      !row.some((cell) => isPeriod(cell) || isAmount(cell));
  if (aside) book.leave(TOTALS, amount);
  return aside;
}

/** A cell beyond the headings means an unquoted separator, which has pushed the row's values out of their columns. */
export function checkWidth(sheet: Sheet, row: Cell[], r: number, { headings }: Pick<LongColumns, 'headings'>): void {
  const extra = row.length > headings.length ? row.findIndex((cell, c) => c >= headings.length && textOf(cell)) : -1;
  if (extra >= 0)
    refuseCell(
      sheet,
      r,
      extra,
      row[extra],
      'has no heading above it: a value in this row may contain an unquoted separator',
    );
}
