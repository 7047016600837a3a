import { z } from 'zod';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { type JsonObject, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import { type Field, type Leaf, leavesOf, startingValue } from '#engine/foundation/inputs/field.ts';
import { monthText } from '#engine/foundation/notation/calendar.ts';
import { columnLetters } from '#engine/foundation/notation/columns.ts';
import { isBlank } from '#engine/foundation/notation/numbers.ts';
import { range, smallest } from '#engine/foundation/numerics/arrays.ts';
import { columnNamed } from '../long/header.ts';
import { checkWidth } from '../long/rows.ts';
import { cellsOf, dateReader, detached, numberReader, type NumberReader } from '../sheets/conventions.ts';
import { checkLimit } from '../sheets/limits.ts';
import { Question } from '../sheets/options.ts';
import type { Context } from '../sheets/reading.ts';
import { type Cell, cellPlace, isAmount, keyOf, refuseCell, type Sheet, textOf } from '../sheets/sheet.ts';
import { filtersOf, notePooling } from './filters.ts';
import { type Column, columnsUnder, headerOf, meant } from './headings.ts';
import { speller } from './spellings.ts';
import { entriesAmong, isSuspect, type Layout, type Suspect } from './totals.ts';

const readerFor = (context: Context, header: number, columns: number[]): NumberReader =>
  numberReader(context, (undecided) => cellsOf(context, header, columns, undecided));

/** A rate without a % sign is a fraction, unless its heading or the options say per cent. */
export function asRate(value: number, cell: Cell | undefined, inPerCent: boolean): number {
  return inPerCent && !String(cell).includes('%') ? Number(`${value.toFixed(12)}e-2`) : value;
}

const isFilled = (cell: Cell): boolean => /^\w/.test(String(cell)) || textOf(cell) !== '';

/**
 * Reads the rows under a header, passing over blanks, totals, notes and what the options filter out.
 * `layoutOf` is given the plain rows, if any other row may be a total.
 */
function eachRow<T>(
  context: Context,
  header: number,
  read: (row: Cell[], r: number) => T,
  layoutOf: (plain: T[]) => Layout,
): T[] {
  const [{ sheet }, filters] = [context, filtersOf(context, header)];
  const width = sheet.head[header]?.filter(textOf).length ?? 1;
  const [plain, suspects]: [T[], Suspect[]] = [[], []];
  sheet.scan((row, r) => {
    checkLimit('rows', r);
    const first = r > header ? row.findIndex(isFilled) : -1;
    if (first < 0 || !filters.every(({ keeps }) => keeps(row))) return;
    const goesOn = row.some((cell, c) => c > first && isFilled(cell));
    if (isSuspect(row, first)) {
      if (goesOn) suspects.push({ cells: [...row], r, at: plain.length });
    } else if (width === 1 || goesOn || isAmount(row[first])) plain.push(read(row, r));
  });
  if (suspects.length === 0) return plain;
  const entries = Map.groupBy(entriesAmong(context, header, suspects, layoutOf(plain)), ({ at }) => at);
  const before = (at: number): T[] => entries.get(at)?.map(({ cells, r }) => read(cells, r)) ?? [];
  return entries.size ? [...plain.flatMap((own, at) => [...before(at), own]), ...before(plain.length)] : plain;
}

function mark({ trace }: Context, header: number, columns: number[]): void {
  trace.found.headerRow = header < 0 ? undefined : header + 1;
  trace.marks.push(
    { role: 'value', rows: [header + 1, Number.MAX_SAFE_INTEGER], columns },
    { role: 'development', rows: [header, header], columns },
  );
}

/** Reads a cell of one column. Undefined leaves the field blank. */
type CellReader = (cell: Cell, r: number) => unknown;

/** For a column of a few words, each many times. */
function onceEach(read: CellReader): CellReader {
  const known = new Map<Cell, unknown>();
  return (cell, r) => (known.has(cell) ? known : known.set(cell, read(cell, r))).get(cell);
}

/** Text that needs no tidying, as most of a long list's is. */
const PLAIN = /^\w[!-~]*( [!-~]+)*$/;

const isoDate = z.iso.date();

function dayReader(context: Context, header: number, c: number): CellReader {
  let read: ReturnType<typeof dateReader> | undefined;
  return onceEach((cell, r) => {
    // Finding the order of a column's dates takes a pass over it, which these do not need.
    if (isoDate.safeParse(cell).success) return cell;
    if (isBlank(cell)) return undefined;
    read ??= dateReader(context, (undecided) => cellsOf(context, header, [c], undecided), false);
    const when = read(cell, r, c);
    if (when?.span !== 0) return refuseCell(context.sheet, r, c, cell, 'is not a date such as 2026-12-31');
    return `${monthText(when.month)}-${String(when.day).padStart(2, '0')}`;
  });
}

function cellReader(context: Context, read: NumberReader, field: Field, header: number, c: number): CellReader {
  const { sheet, options } = context;
  const inPerCent = field.unit === 'percent' && (options.percent ?? textOf(sheet.head[header]?.[c]).includes('%'));
  const number = (cell: Cell, r: number): number | undefined => {
    const value = read(cell, r, c) ?? undefined;
    // A workbook stores 3% as 0.03, whatever its heading says.
    return value === undefined ? value : asRate(value, cell, inPerCent && !sheet.isPercent?.(r, c));
  };
  const unlessEmpty =
    (own: CellReader): CellReader =>
    (cell, r) =>
      textOf(cell) ? own(cell, r) : undefined;
  const spelled = speller(field);
  if (spelled && field.type === 'choice') {
    const labels = field.options.map((option) => field.labels?.[option] ?? option);
    const ask = (cell: Cell, r: number): never => {
      const fault = `${cellPlace(sheet, r, c)}: "${textOf(cell).slice(0, 60)}" is not a known ${field.title.toLowerCase()}.`;
      throw new Question(`readAs.${textOf(cell)}`, `${fault} Which does it stand for?`, labels);
    };
    return onceEach(unlessEmpty((cell, r) => spelled(meant(options, cell)) ?? ask(cell, r)));
  }
  if (spelled) {
    const fault = `is not a known ${field.title.toLowerCase()}. ${field.help.replace(/\.$/, '')}`;
    return onceEach(
      unlessEmpty((cell, r) => {
        const value = spelled(cell) ?? (isBlank(cell) ? '' : refuseCell(sheet, r, c, cell, fault));
        return value === '' ? undefined : field.type === 'number' ? Number(value) : value;
      }),
    );
  }
  if (field.widget === 'date') return dayReader(context, header, c);
  if (field.type === 'number') return field.unit === 'percent' && !sheet.isPercent ? onceEach(number) : number;
  if (field.type === 'numbers')
    return unlessEmpty((cell, r) =>
      keyOf(cell) === 'none' ? [] : typeof cell === 'number' ? [cell] : cell.split(';').map((part) => number(part, r)),
    );
  if (field.type === 'flag')
    return unlessEmpty(
      (cell, r) =>
        /^(y|true|1|x|ja|oui)/.test(keyOf(cell)) ||
        (/^(n|false|0)/.test(keyOf(cell)) ? false : refuseCell(sheet, r, c, cell, 'is neither yes nor no')),
    );
  return (cell) =>
    typeof cell === 'string' && PLAIN.test(cell) ? detached(cell) : detached(textOf(cell)) || undefined;
}

function layoutOf(columns: Column[], choices: Column[], records: JsonObject[]): Layout {
  const where = (test: (field: Field) => boolean): Column[] => columns.filter(({ leaf }) => test(leaf.field));
  const isFigure = ({ type, spellings }: Field): boolean => type === 'number' && !spellings;
  const isName = ({ type, spellings, widget }: Field): boolean => type === 'text' && !spellings && !widget;
  const figures = where((field) => isFigure(field) && field.unit !== 'percent');
  const amounts = figures.filter(({ leaf }) => leaf.field.unit === 'amount');
  return {
    amounts: (amounts.length ? amounts : figures).map(({ c, leaf }) => ({
      c,
      values: records.map((record) => Number(valueAt(record, leaf.path) ?? 0)),
    })),
    choices: choices.map(({ c, leaf }) => ({ c, spelled: speller(leaf.field) })),
    names: where(isName).map(({ c }) => c),
    codes: where((field) => !isFigure(field) && !isName(field)).map(({ c }) => c),
  };
}

/** Where rows must each name one of `names` and no column does, they are all of one, and it is asked for. */
function sharedName({ options }: Context, leaves: Leaf[], columns: Column[], names: string[]): JsonObject {
  const lacking = leaves.find(
    (leaf) => leaf.field.namesFrom && !leaf.field.optional && !columns.some((column) => column.leaf === leaf),
  );
  if (!lacking && options.line !== undefined)
    refuse([], '"line" is only for a table whose rows need a line and have no column for it');
  if (!lacking || (options.line === undefined && names.length === 0)) return {};
  if (options.line === undefined)
    throw new Question('line', `No column is headed "${lacking.field.title}". Which one are all these rows of?`, names);
  return { [lacking.path[0]]: options.line };
}

/** A table whose headings are a form's column labels, their aliases, or a document's field names: a portfolio, say. */
export function readRows(context: Context, row: Field, names: string[] = []): unknown[] {
  const { sheet } = context;
  const leaves = leavesOf(row, undefined, true);
  const header = headerOf(context, leaves);
  const headings = sheet.head[header].map(textOf);
  const columns = columnsUnder(context, header, leaves);
  mark(context, header, [...new Set(columns.map(({ c }) => c))]);
  const needed = leaves.filter(
    ({ path, field }) => row.type === 'group' && path.length === 1 && field.type === 'choice' && !field.optional,
  );
  const choices = needed.map(
    (leaf) =>
      columns.find((column) => column.leaf === leaf) ?? refuse([], `a column headed "${leaf.field.title}" is needed`),
  );
  const numeric = columns.filter(({ leaf: { field } }) => field.type === 'number' && !field.spellings);
  const read = readerFor(
    context,
    header,
    numeric.map(({ c }) => c),
  );
  const readers = columns.map(({ c, leaf, isAddend }) => ({
    c,
    isAddend,
    path: leaf.path,
    // An optional group starts as a form would start it, once one of its columns is filled.
    owner: row.type === 'group' ? startingValue(row.fields[leaf.path[0]]) : undefined,
    isNeeded: needed.includes(leaf) || leaf.field.principal,
    read: cellReader(context, read, leaf.field, header, c),
  }));
  const start = { ...(startingValue(row) as JsonObject), ...sharedName(context, leaves, columns, names) };
  const recordOf = (cells: Cell[], r: number): JsonObject => {
    checkWidth(sheet, cells, r, { headings });
    let record: JsonObject = { ...start };
    for (const own of readers) {
      const value = own.read(cells[own.c] ?? '', r);
      if (value === undefined && own.isNeeded)
        refuseCell(sheet, r, own.c, '', `is blank, and "${headings[own.c]}" is needed`);
      if (value === undefined) continue;
      if (own.isAddend) record[own.path[0]] = Number(record[own.path[0]] ?? 0) + Number(value);
      else if (own.path.length === 1) record[own.path[0]] = value;
      else record = withValue({ [own.path[0]]: own.owner, ...record }, own.path, value) as JsonObject;
    }
    return record;
  };
  const records = eachRow(context, header, recordOf, (plain) => layoutOf(columns, choices, plain));
  return records.length ? records : refuse([], 'the table is empty: it has headings but no rows');
}

/** The first row of numbers, counting a spoilt one, which would otherwise pass for a heading and be lost. */
export function firstFigureRow({ head }: Sheet): number {
  const isSpoilt = (r: number): boolean => {
    const [text, ...others] = head[r].map(textOf).filter(Boolean);
    if (text === undefined || others.length) return false;
    const underHeading = head[r - 1]?.some(textOf) && /^\D{1,8}(?!(19|20)\d\d$|0+$)\d[\d.,]*$/.test(text);
    return isBlank(text) || /^(#[A-Z]|-?inf(inity)?$)/i.test(text) || Boolean(underHeading);
  };
  let first = head.findIndex((row) => row.some(isAmount));
  while (first > 0 && isSpoilt(first - 1)) first--;
  return first;
}

/** Where a value's place is its year, an empty row would shift all later ones. A double-spaced file has no such doubt. */
export function checkUnbroken(sheet: Sheet, rows: number[], column: number): void {
  const gap = rows.findIndex((r, k) => k > 1 && r - rows[k - 1] !== rows[1] - rows[0]);
  const before = rows[gap] - rows[gap - 1] > rows[1] - rows[0] ? rows[gap - 1] : rows[0];
  if (gap >= 0) refuseCell(sheet, before + 1, column, sheet.head[before + 1]?.[column], 'leaves a gap between years');
}

/** One column of numbers: a claim list, say. */
export function readList(context: Context, field: Field): number[] {
  const { sheet, options, trace } = context;
  const first = firstFigureRow(sheet);
  if (first < 0) refuse([], 'no numbers were found');
  const header = options.headerRow
    ? options.headerRow - 1
    : sheet.head.slice(0, first).findLastIndex((row) => row.some(textOf));
  const sample = sheet.head.slice(first, first + 100);
  const headings = range(Math.max(sample[0].length, sheet.head[header]?.length ?? 0)).map(
    (c) => textOf(sheet.head[header]?.[c]) || `Column ${columnLetters(c)}`,
  );
  const numeric = range(headings.length).filter((c) => sample.some((row) => isAmount(row[c])));
  trace.headings = headings;
  if (options.columns?.value === undefined && numeric.length > 1)
    throw new Question(
      'columns.value',
      'Several columns hold numbers.',
      numeric.map((c) => headings[c]),
    );
  const c = options.columns?.value === undefined ? numeric[0] : columnNamed(headings, options.columns.value);
  mark(context, header, [c]);
  const read = cellReader(context, readerFor(context, header, [c]), { ...field, type: 'number' }, header, c);
  const entryOf = (row: Cell[], r: number): { r: number; value: number } => {
    const value = read(row[c], r);
    return typeof value === 'number'
      ? { r, value }
      : refuseCell(sheet, r, c, row[c], 'is blank, and a list cannot have gaps');
  };
  const entries = eachRow(context, header, entryOf, (plain) => ({
    amounts: [{ c, values: plain.map(({ value }) => value) }],
    choices: [],
    names: range(headings.length).filter((other) => !numeric.includes(other)),
    codes: [],
  }));
  const rows = entries.map(({ r }) => r);
  notePooling(context, header, rows);
  if (field.unit === 'percent' || field.position) checkUnbroken(sheet, rows, c);
  return entries.map(({ value }) => value);
}

/** A square or triangular correlation matrix. With labels and `names`, it is put in the order of the names. */
export function readMatrix(context: Context, names: string[] = []): number[][] {
  const { head } = context.sheet;
  const numeric = range(head.length).filter((r) => head[r].some(isAmount));
  if (numeric.length === 0) refuse([], 'no numbers were found');
  checkLimit('matrix', numeric.length);
  const left = smallest(numeric.map((r) => head[r].findIndex(isAmount)));
  const columns = range(numeric.length).map((k) => left + k);
  const stray = numeric.find((r) => head[r].findLastIndex(isAmount) >= left + numeric.length);
  if (stray !== undefined)
    refuse([], `row ${stray + 1} has more than ${numeric.length} numbers, and a correlation matrix is square`);
  mark(context, numeric[0] - 1, columns);
  const read = readerFor(context, numeric[0] - 1, columns);
  const cells = numeric.map((r) => columns.map((c) => read(head[r][c], r, c)));
  const at = (i: number, j: number): number =>
    cells[i][j] ??
    cells[j][i] ??
    refuseCell(context.sheet, numeric[i], columns[j], '', 'is blank, and so is the cell opposite');
  const labels = numeric.map((r) => keyOf(head[r][left - 1]));
  const top = columns.map((c) => keyOf(head[numeric[0] - 1]?.[c]));
  if (labels.every(Boolean) && top.toSorted().join() === labels.toSorted().join() && top.join() !== labels.join())
    refuse([], 'the rows and the columns of the matrix are in different orders');
  const order =
    labels.every(Boolean) && names.length
      ? names.map((name) =>
          labels.includes(keyOf(name))
            ? labels.indexOf(keyOf(name))
            : refuse([], `the matrix has no row for "${name}"`),
        )
      : range(numeric.length);
  return order.map((i) => order.map((j) => at(i, j)));
}
