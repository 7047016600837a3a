import { refuse } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { nameKey } from '#engine/foundation/notation/names.ts';
import { columnNamed } from '../long/header.ts';
import type { Context } from '../sheets/reading.ts';
import { type Cell, isAmount, textOf } from '../sheets/sheet.ts';
import { isSegmentWord } from '../sheets/words.ts';

export interface Filter {
  c: number;
  keeps(row: Cell[]): boolean;
}

/** The option `where`, for a form's table. */
export function filtersOf({ sheet, options }: Context, header: number): Filter[] {
  const headings = (sheet.head[header] ?? []).map(textOf);
  return Object.entries(options.where ?? {}).map(([heading, value]) => {
    const [c, wanted] = [columnNamed(headings, heading), nameKey(textOf(value))];
    const keeps = (row: Cell[]): boolean => nameKey(textOf(row[c])) === wanted;
    let isFound = false;
    sheet.scan((row, r) => (isFound = r > header && keeps(row)));
    return isFound ? { c, keeps } : refuse([], `no row has "${value}" under "${headings[c]}"`);
  });
}

/** A bare list of numbers forgets the line that each came from. */
export function notePooling({ sheet, notes }: Context, header: number, rows: number[]): void {
  const held = rows.filter((r) => r < sheet.head.length);
  sheet.head[header]?.map(textOf).forEach((heading, c) => {
    if (!isSegmentWord(heading)) return;
    const labels = [...new Set(held.map((r) => textOf(sheet.head[r][c])))].filter(Boolean);
    if (labels.length > 1 && labels.length < held.length && !labels.every(isAmount))
      notes.push(
        `The list pools ${listText(labels)} of the column "${heading}". To take one, set "where", or import the file as a claim list.`,
      );
  });
}
