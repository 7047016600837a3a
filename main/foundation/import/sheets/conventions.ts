import { type Decimal, decimalEvidence, isBlank, parseNumber } from '#engine/foundation/notation/numbers.ts';
import { type DateOrder, isBoundary, parseWhen, type When } from '#engine/foundation/notation/periods.ts';
import { Question } from './options.ts';
import type { Context } from './reading.ts';
import { type Cell, cellPlace, refuseCell, type Sheet, textOf, UNCALCULATED } from './sheet.ts';

/** Gives cells to a visitor until it returns true. */
export type Cells = (visit: (cell: Cell | undefined, row: number, column: number) => boolean) => void;

/** The cells of some columns below a header. A large file is only read on while `undecided` says so. */
export function cellsOf(
  { sheet }: Context,
  header: number,
  columns: number[],
  undecided: () => boolean = () => true,
): Cells {
  return (visit) =>
    sheet.scan(
      (row, r) => (r > sheet.head.length && !undecided()) || (r > header && columns.some((c) => visit(row[c], r, c))),
    );
}

export type NumberReader = (cell: Cell | undefined, row: number, column: number) => number | null;

const DECIMALS = [
  { label: 'A point: 1,234.56', value: '.' },
  { label: 'A comma: 1.234,56', value: ',' },
];

/** One convention for the whole table, from the first cell that only one convention can read. */
export function numberReader(context: Context, cellsWhile: (undecided: () => boolean) => Cells): NumberReader {
  const { sheet, options, trace, notes } = context;
  let decimal: Decimal | undefined = options.decimal;
  let doubt: [string, string] | undefined;
  const weigh = (cell: Cell | undefined, row: number, column: number): boolean => {
    const evidence = typeof cell === 'string' ? decimalEvidence(cell) : undefined;
    if (evidence === 'ambiguous') doubt ??= [cellPlace(sheet, row, column), textOf(cell)];
    if (evidence === '.' || evidence === ',') decimal = evidence;
    return decimal !== undefined;
  };
  const settle = (): void => {
    if (!decimal && doubt) {
      // Excel separates by commas only where the decimal mark is a point.
      if (trace.found.separator !== ',')
        throw new Question(
          'decimal',
          `${doubt[0]}: "${doubt[1]}" could have a decimal point or a decimal comma, and no other cell settles it.`,
          DECIMALS,
        );
      notes.push(
        `"${doubt[1]}" is read as ${parseNumber(doubt[1], '.')}, because a comma-separated file has decimal points. Set the decimal mark if that is wrong.`,
      );
      decimal = '.';
    }
    trace.found.decimal = decimal;
  };
  if (!decimal) cellsWhile(() => doubt !== undefined)(weigh);
  settle();

  return (cell, row, column) => {
    if (typeof cell === 'number')
      return Number.isFinite(cell) ? cell : refuseCell(sheet, row, column, cell, 'is not a number');
    if (!cell) return null;
    if (!decimal && /[.,]/.test(cell)) {
      weigh(cell, row, column);
      settle();
    }
    const value = parseNumber(cell, decimal ?? '.');
    if (value !== undefined)
      return Math.abs(value) <= 1e30 ? value : refuseCell(sheet, row, column, cell, 'is too large');
    if (isBlank(cell)) return null;
    if (cell === UNCALCULATED)
      return refuseCell(
        sheet,
        row,
        column,
        cell,
        'is a formula that was never calculated: open the workbook in Excel, and save it again',
      );
    if (textOf(cell).startsWith('#'))
      return refuseCell(sheet, row, column, cell, 'is an Excel error: mend it in the spreadsheet');
    const other = decimalEvidence(cell)
      ? ` with the decimal ${decimal === ',' ? 'comma' : 'point'} of the rest of the table`
      : '';
    return refuseCell(sheet, row, column, cell, `is not a number${other}`);
  };
}

const ORDERS = [
  { label: 'Day first: 31/12/2026', value: 'dmy' },
  { label: 'Month first: 12/31/2026', value: 'mdy' },
];

const same = (a: When, b: When): boolean => a.month === b.month && a.day === b.day;

/** Reads periods and dates in one order for the whole table. Labels of periods, unlike transactions, fall on month ends. */
export function dateReader(
  context: Context,
  cellsWhile: (undecided: () => boolean) => Cells,
  areLabels: boolean,
): (cell: Cell, row: number, column: number) => When | undefined {
  const { sheet, options, trace } = context;
  let order: DateOrder | undefined = options.dateOrder;
  let doubt: Question | undefined;
  const regular = { dmy: areLabels, mdy: areLabels };
  const seen = new Set<Cell>();
  const weigh = (cell: Cell | undefined, row: number, column: number): boolean => {
    if (!cell || seen.has(cell)) return false;
    seen.add(cell);
    const [dmy, mdy] = [parseWhen(cell, 'dmy'), parseWhen(cell, 'mdy')];
    if (!dmy !== !mdy) order = dmy ? 'dmy' : 'mdy';
    else if (dmy && mdy && !same(dmy, mdy)) {
      doubt ??= new Question(
        'dateOrder',
        `${cellPlace(sheet, row, column)}: "${textOf(cell)}" could have the day or the month first, and no other date settles the date order.`,
        ORDERS,
      );
      regular.dmy &&= isBoundary(dmy);
      regular.mdy &&= isBoundary(mdy);
    }
    return order !== undefined;
  };
  const settle = (): void => {
    if (!order && doubt) {
      if (regular.dmy === regular.mdy) throw doubt;
      order = regular.dmy ? 'dmy' : 'mdy';
    }
    trace.found.dateOrder = order;
  };
  if (!order) cellsWhile(() => doubt !== undefined)(weigh);
  settle();

  const known = new Map<Cell, When | undefined>();
  return (given, row, column) => {
    // Times of day would make every cell different, and the memory of parsed ones useless.
    const cell = typeof given === 'string' && given.length > 13 ? given.replace(/[ T]\d\d?:\d\d.*$/, '') : given;
    let when = known.get(cell);
    if (when || known.has(cell)) return when;
    if (!order) {
      weigh(cell, row, column);
      settle();
    }
    when = parseWhen(cell, order ?? 'dmy');
    if (known.size < 200_000) known.set(typeof cell === 'string' ? detached(cell) : cell, when);
    return when;
  };
}

/** A copy that does not keep alive the chunk of the file that the text was cut from. */
export function detached(text: string): string {
  return text.length < 13 ? text : Buffer.from(text).toString();
}

/** The amount in a cell that is being left out, for the reconciliation; 0 if it has none. */
export function looseAmount(cell: Cell | undefined, decimal: Decimal = '.'): number {
  return typeof cell === 'string' ? (parseNumber(cell, decimal) ?? 0) : (cell ?? 0);
}

/** Reads amounts well enough to weigh a reading, before the table's convention is settled. Null is no amount. */
export function roughReader({ head }: Sheet, given?: Decimal): (cell: Cell | undefined) => number | null {
  const marks = head
    .slice(0, 200)
    .flatMap((row) =>
      row
        .slice(0, 50)
        .map((cell) => (typeof cell === 'string' && /[.,]/.test(cell) ? decimalEvidence(cell) : undefined)),
    );
  const decimal =
    given ?? (marks.filter((mark) => mark === ',').length > marks.filter((mark) => mark === '.').length ? ',' : '.');
  return (cell) =>
    typeof cell === 'string'
      ? cell
        ? (parseNumber(cell, decimal) ?? parseNumber(cell, decimal === '.' ? ',' : '.') ?? null)
        : null
      : (cell ?? null);
}
