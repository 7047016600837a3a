import { refuse } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { columnLetters } from '#engine/foundation/notation/columns.ts';
import { isBlank } from '#engine/foundation/notation/numbers.ts';
import { isPeriod, parseAge } from '#engine/foundation/notation/periods.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import { areAges } from '../sheets/labels.ts';
import { type Cell, isAmount, keyOf, type Sheet, textOf } from '../sheets/sheet.ts';

const SEARCHED_ROWS = 100;

const isData = (cell: Cell): boolean => isAmount(cell) || isPeriod(cell);
const agesAmong = (cells: Cell[]): Cell[] => cells.filter((cell) => parseAge(cell));

/** A table without headings has its header above its first row. */
export const NO_HEADER = -1;

/** The first few rows of three or more headings, none an age or a period, that have data under them. */
export function possibleHeaders({ head }: Sheet, headerRow?: number, heading?: string): number[] {
  const headers = range(Math.min(head.length, Math.max(SEARCHED_ROWS, headerRow ?? 0))).filter((r) => {
    if (headerRow !== undefined && r !== headerRow - 1) return false;
    const cells = head[r].filter((cell) => !isBlank(cell));
    if (cells.length < 3) return false;
    if (heading !== undefined && holdsHeading(cells, heading)) return true;
    return areHeadings(cells) && hasDataBelow(head, r);
  });
  const isBare =
    headerRow === undefined &&
    head.length > 2 &&
    head.slice(0, 3).every((row) => row.filter(isData).length >= 3 && row.length === head[0].length);
  return [...headers.slice(0, 5), ...(isBare ? [NO_HEADER] : [])];
}

export function headingsOf({ head }: Sheet, header: number): string[] {
  return header === NO_HEADER ? head[0].map((_, c) => `Column ${columnLetters(c)}`) : head[header].map(textOf);
}

function holdsHeading(cells: Cell[], heading: string): boolean {
  return agesAmong(cells).length < 2 && cells.some((cell) => keyOf(cell) === keyOf(heading));
}

function areHeadings(cells: Cell[]): boolean {
  if (cells.some(isAmount) || cells.filter(isPeriod).length > 1) return false;
  const ages = agesAmong(cells);
  const headsTriangle = ages.length > 1 && ages.length >= cells.length - 3 && areAges(ages);
  return !headsTriangle;
}

function hasDataBelow(head: Cell[][], r: number): boolean {
  // The row just below may hold units instead of data.
  const next = head.slice(r + 1, r + 6).find((below, k) => below.some(k === 0 ? isData : textOf)) ?? [];
  return next.filter(isData).length >= 2 && !isWideHeader(next);
}

/** Words above a wide triangle's own header are a title, however many cells they fill. */
function isWideHeader(row: Cell[]): boolean {
  const data = row.filter(isData);
  return !row.slice(0, 2).some(isPeriod) && data.length > 2 && areAges(data);
}

export function columnNamed(headings: string[], name: string): number {
  const exact = headings.indexOf(name);
  const found = exact >= 0 ? exact : headings.findIndex((heading) => keyOf(heading) === keyOf(name));
  if (found < 0) refuse([], `there is no column "${name}"; the columns are ${listText(headings.filter(Boolean), 30)}`);
  if (headings.lastIndexOf(headings[found]) !== found) refuse([], `two columns are headed "${headings[found]}"`);
  return found;
}
