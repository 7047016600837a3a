import { refuse } from '#engine/foundation/documents/input-error.ts';
import { withValue } from '#engine/foundation/documents/json.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { type Field, leavesOf, startingValue } from '#engine/foundation/inputs/field.ts';
import { columnLetters } from '#engine/foundation/notation/columns.ts';
import { isBlank } from '#engine/foundation/notation/numbers.ts';
import { largest, range, smallest } from '#engine/foundation/numerics/arrays.ts';
import { columnNamed } from '../long/header.ts';
import { checkWidth } from '../long/rows.ts';
import { cellsOf, numberReader, type NumberReader } from '../sheets/conventions.ts';
import { checkLimit } from '../sheets/limits.ts';
import { Question } from '../sheets/options.ts';
import type { Context } from '../sheets/reading.ts';
import { type Cell, isAmount, keyOf, refuseCell, type Sheet, textOf } from '../sheets/sheet.ts';
import { isTotalWord } from '../sheets/words.ts';

const readerFor = (context: Context, header: number, columns: number[]): NumberReader =>
  numberReader(context, (undecided) => cellsOf(context, header, columns, undecided));

/** A rate without a % sign is a fraction, unless its heading or the options say per cent. */
export function asRate(value: number, cell: Cell | undefined, inPerCent: boolean): number {
  return inPerCent && !String(cell).includes('%') ? Number(`${value.toFixed(12)}e-2`) : value;
}

/** Visits the rows under a header, passing over blanks, totals and notes. */
function eachRow({ sheet }: Context, header: number, visit: (row: Cell[], r: number) => void): void {
  const width = sheet.head[header]?.filter(textOf).length ?? 1;
  sheet.scan((row, r) => {
    checkLimit('rows', r);
    const cells = row.filter(textOf);
    if (r > header && cells.length && !isTotalWord(cells[0]) && (cells.length > 1 || width === 1 || isAmount(cells[0])))
      visit(row, r);
  });
}

function mark({ trace }: Context, header: number, columns: number[]): void {
  trace.found.headerRow = header < 0 ? undefined : header + 1;
  trace.marks.push(
    { role: 'value', rows: [header + 1, Number.MAX_SAFE_INTEGER], columns },
    { role: 'development', rows: [header, header], columns },
  );
}

function valueOf(
  context: Context,
  read: NumberReader,
  field: Field,
  heading: string,
  cell: Cell,
  r: number,
  c: number,
): unknown {
  const { sheet, options } = context;
  const number = (own: Cell): number | undefined => {
    const value = read(own, r, c) ?? undefined;
    return value === undefined
      ? value
      : asRate(value, own, field.unit === 'percent' && (options.percent ?? heading.includes('%')));
  };
  if (field.type === 'number') return number(cell);
  if (field.type === 'numbers')
    return keyOf(cell) === 'none' ? [] : typeof cell === 'number' ? [cell] : cell.split(';').map(number);
  if (field.type === 'flag')
    return (
      /^(y|true|1|x|ja|oui)/.test(keyOf(cell)) ||
      (/^(n|false|0)/.test(keyOf(cell)) ? false : refuseCell(sheet, r, c, cell, 'is neither yes nor no'))
    );
  if (field.type !== 'choice') return textOf(cell);
  const chosen = field.options.find((option) =>
    [option, field.labels?.[option]].some((name) => keyOf(name) === keyOf(cell)),
  );
  return chosen ?? refuseCell(sheet, r, c, cell, `is not one of ${field.options.join(', ')}`);
}

type Leaf = ReturnType<typeof leavesOf>[number];

export function leafHeaded(leaves: Leaf[], heading: Cell | undefined): Leaf | undefined {
  const key = keyOf(textOf(heading).replace(/\(.*\)$/, ''));
  const byName = leaves.filter(({ path }) => keyOf(path.at(-1)) === key);
  const whole = leaves.find(({ path, field }) =>
    [field.title, path.join(''), path.slice(-2).join('')].some((name) => keyOf(name) === key),
  );
  return key
    ? (whole ?? (new Set(byName.map(({ path }) => path.join())).size === 1 ? byName[0] : undefined))
    : undefined;
}

/** A table whose headings are a form's column labels or a document's field names: a portfolio, say. */
export function readRows(context: Context, row: Field): unknown[] {
  const { sheet, options } = context;
  const leaves = leavesOf(row, undefined, true);
  const leafFor = (heading: Cell | undefined): Leaf | undefined => leafHeaded(leaves, heading);
  const expected = listText([...new Set(leaves.map(({ field }) => field.title))], 30);
  const scores = sheet.head.slice(0, 100).map((cells) => cells.filter(leafFor).length);
  const header = options.headerRow ? options.headerRow - 1 : scores.indexOf(largest(scores));
  if (!scores[header]) refuse([], `no row of headings was found; the columns can be ${expected}`);
  const headings = sheet.head[header].map(textOf);
  const columns = range(headings.length)
    .filter((c) => headings[c])
    .map((c) => ({
      c,
      leaf:
        leafFor(headings[c]) ??
        refuseCell(sheet, header, c, headings[c], `is not a known column; they are ${expected}`),
    }));
  const twice = columns.find(({ leaf }, k) => columns.findIndex((other) => other.leaf === leaf) < k);
  if (twice) refuseCell(sheet, header, twice.c, headings[twice.c], 'repeats an earlier column');
  mark(
    context,
    header,
    columns.map(({ c }) => c),
  );
  const read = readerFor(
    context,
    header,
    columns.filter(({ leaf }) => leaf.field.type === 'number').map(({ c }) => c),
  );
  const records: unknown[] = [];
  eachRow(context, header, (cells, r) => {
    checkWidth(sheet, cells, r, { headings });
    const given = columns.filter(({ c, leaf }) =>
      leaf.field.type === 'number' ? !isBlank(cells[c]) : textOf(cells[c]),
    );
    records.push(
      given.reduce(
        (record, { c, leaf }) =>
          withValue(record, leaf.path, valueOf(context, read, leaf.field, headings[c], cells[c], r, c)),
        startingValue(row),
      ),
    );
  });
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
  const read = readerFor(context, header, [c]);
  const [values, rows]: number[][] = [[], []];
  eachRow(context, header, (row, r) => {
    rows.push(r);
    const value = valueOf(context, read, { ...field, type: 'number' }, headings[c], row[c], r, c);
    values.push(
      typeof value === 'number' ? value : refuseCell(sheet, r, c, row[c], 'is blank, and a list cannot have gaps'),
    );
  });
  if (field.unit === 'percent' || field.position) checkUnbroken(sheet, rows, c);
  return values;
}

/** A square or triangular correlation matrix. With labels and `names`, it is put in the order of the names. */
export function readMatrix(context: Context, names: string[] = []): number[][] {
  const { head } = context.sheet;
  const numeric = range(head.length).filter((r) => head[r].some(isAmount));
  if (numeric.length === 0) refuse([], 'no numbers were found');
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
