import { refuse } from '#engine/foundation/documents/input-error.ts';
import { isPeriod, parseAge } from '#engine/foundation/notation/periods.ts';
import type { Label } from '../calendar/axes.ts';
import { cellsOf, detached, looseAmount, numberReader } from '../sheets/conventions.ts';
import { checkLimit } from '../sheets/limits.ts';
import type { ImportOptions } from '../sheets/options.ts';
import type { Context, Reconciliation } from '../sheets/reading.ts';
import { type Cell, cellPlace, type Sheet, textOf } from '../sheets/sheet.ts';
import type { LongColumns } from './columns.ts';
import { checkWidth, isAside, OTHER_SEGMENTS } from './rows.ts';

/** One row of data, with each label given by its position among the distinct labels of its column. */
export interface Entry {
  row: number;
  origin: number;
  development: number;
  /** Its label in each candidate segment column. */
  tags: number[];
  amounts: (number | null)[];
  premium: number | null;
}

export interface LongTable {
  entries: Entry[];
  origins: Label[];
  developments: Label[];
  /** The labels of each candidate segment column. */
  tags: Label[][];
}

/** The distinct values of a column, numbered as they come. */
class Dictionary {
  readonly labels: Label[] = [];
  private readonly raw = new Map<Cell | undefined, number>();
  private readonly tidied = new Map<string, number>();
  private readonly column: number;

  constructor(column: number) {
    this.column = column;
  }

  has(row: Cell[]): boolean {
    return this.raw.has(row[this.column]);
  }

  positionOf(row: Cell[], index: number): number {
    const known = this.raw.get(row[this.column]);
    if (known !== undefined) return known;
    const cell = detached(textOf(row[this.column]));
    const position = this.tidied.get(cell) ?? this.labels.push({ cell, row: index, column: this.column }) - 1;
    this.tidied.set(cell, position);
    const raw = row[this.column];
    this.raw.set(typeof raw === 'string' ? detached(raw) : raw, position);
    return position;
  }
}

/** Reads the rows of data, and books the others as left out. */
export function readEntries(context: Context, columns: LongColumns, book: Reconciliation): LongTable {
  const { sheet, options, trace } = context;
  const { header, measures, premium } = columns;
  const numeric = premium === undefined ? measures : [...measures, premium];
  const readNumber = numberReader(context, (undecided) => cellsOf(context, header, numeric, undecided));
  const origins = new Dictionary(columns.origin);
  const developments = new Dictionary(columns.development);
  const tags = columns.segments.map((column) => new Dictionary(column));
  const bookedAmount = (row: Cell[]): number => looseAmount(row[measures[0]], trace.found.decimal);
  const entries: Entry[] = [];

  sheet.scan((row, r) => {
    if (r <= header) return;
    if (!columns.keeps(row)) {
      if (row.some(Boolean)) book.leave(OTHER_SEGMENTS, bookedAmount(row));
      return;
    }
    // Looking a label up is much cheaper than parsing it.
    const labelled = (origins.has(row) && developments.has(row)) || hasAxisLabels(row, columns);
    if (!labelled && isAside(row, columns, book, bookedAmount(row))) return;
    checkWidth(sheet, row, r, columns);
    if (!labelled) checkLabelsGiven(sheet, row, r, columns);
    entries.push({
      row: r,
      origin: origins.positionOf(row, r),
      development: developments.positionOf(row, r),
      tags: tags.map((tag) => tag.positionOf(row, r)),
      amounts: measures.map((c) => readNumber(row[c], r, c)),
      premium: premium === undefined ? null : readNumber(row[premium], r, premium),
    });
    checkLimit('rows', entries.length);
    checkLimit('figures', entries.length * (measures.length + tags.length));
  });

  if (entries.length === 0) refuseEmpty(options);
  return { entries, origins: origins.labels, developments: developments.labels, tags: tags.map((tag) => tag.labels) };
}

const isAxisLabel = (cell: Cell): boolean => isPeriod(cell) || parseAge(cell) !== undefined;

function hasAxisLabels(row: Cell[], { origin, development }: LongColumns): boolean {
  return isAxisLabel(row[origin]) && isAxisLabel(row[development]);
}

function checkLabelsGiven(sheet: Sheet, row: Cell[], r: number, { origin, development, headings }: LongColumns): void {
  const missing = [origin, development].find((c) => !textOf(row[c]));
  if (missing !== undefined) refuse([], `${cellPlace(sheet, r, missing)}: the ${headings[missing]} is missing`);
}

function refuseEmpty({ where }: ImportOptions): never {
  if (!where) return refuse([], 'the table is empty: it has headings but no rows');
  const conditions = Object.entries(where).map(([name, value]) => `${name} = ${value}`);
  return refuse([], `no row has ${conditions.join(' and ')}`);
}
