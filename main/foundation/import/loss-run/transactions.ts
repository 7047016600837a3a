import { daysIn, type Month, monthOf, periodStart } from '#engine/foundation/notation/calendar.ts';
import { isBoundary, type When } from '#engine/foundation/notation/periods.ts';
import type { LongColumns } from '../long/columns.ts';
import { checkWidth, isAside, NIL, NO_AMOUNT, OTHER_SEGMENTS } from '../long/rows.ts';
import { cellsOf, dateReader, looseAmount, numberReader, type NumberReader } from '../sheets/conventions.ts';
import { checkLimit } from '../sheets/limits.ts';
import { AFTER_VALUATION, type Context, type Reconciliation } from '../sheets/reading.ts';
import { type Cell, keyOf, refuseCell, textOf } from '../sheets/sheet.ts';
import { creditOf } from './headings.ts';
import type { Periods } from './periods.ts';
import { Premiums } from './premiums.ts';

export const BEFORE_LOSS = 'dated before the loss';

export interface Transaction {
  segment: string;
  claim: string;
  /** The first month of its origin period, and the months from then to its date. */
  start: Month;
  lag: number;
  amounts: number[];
}

export type Scanned = Pick<Transactions, 'scan'>;

/** A number that orders dates, without being a count of days. */
const dayNumber = (month: Month, day: number): number => month * 32 + day;

/** A transaction that is dated by a period, such as 2024Q1, falls on its last day. */
const lastMonth = ({ month, span }: When): Month => (span ? month + span - 1 : month);
const lastDay = (when: When): number => (when.span ? daysIn(lastMonth(when)) : when.day);

/** The rows of a loss run as a stream of transactions, which can be read more than once. */
export class Transactions {
  readonly premiums = new Premiums();
  private readonly context: Context;
  private readonly columns: LongColumns;
  private readonly periods: Periods;
  private readonly readNumber: NumberReader;
  private readonly readDate: ReturnType<typeof dateReader>;
  private readonly valuationDay: number;
  private readonly credit: ReturnType<typeof creditOf>;
  /** Whether some row is dated inside a month, as no valuation is. */
  isDatedMidMonth = false;
  /** Filled again for every row, since a file can have millions. */
  private readonly current: Transaction;

  constructor(context: Context, columns: LongColumns, periods: Periods) {
    const { header, measures, origin, development } = columns;
    const { valuationDate } = context.options;
    this.context = context;
    this.columns = columns;
    this.periods = periods;
    this.credit = creditOf(context, columns);
    this.readNumber = numberReader(context, (undecided) => cellsOf(context, header, measures, undecided));
    this.readDate = dateReader(
      context,
      (undecided) => cellsOf(context, header, [origin, development], undecided),
      false,
    );
    this.valuationDay = valuationDate ? dayNumber(monthOf(valuationDate), Number(valuationDate.slice(8))) : Infinity;
    this.current = { segment: '', claim: '', start: 0, lag: 0, amounts: measures.map(() => 0) };
  }

  /** Visits the usable transactions, and books every row. The visitor must not keep the object. */
  scan(book: Reconciliation, visit: (transaction: Transaction) => void): void {
    const { context, columns } = this;
    context.sheet.scan((row, r) => {
      if (r <= columns.header) return;
      const lossDate = this.readDate(row[columns.origin] ?? '', r, columns.origin);
      const date = this.readDate(row[columns.development] ?? '', r, columns.development);
      if (!(lossDate && date) && isAside(row, columns, book, this.looseAmount(row))) return;
      if (context.options.where && !columns.keeps(row)) return book.leave(OTHER_SEGMENTS, this.looseAmount(row));
      checkLimit('transactions', r);
      checkWidth(context.sheet, row, r, columns);

      const hasAmount = this.readAmounts(row, r);
      if (!hasAmount) return book.leave(NO_AMOUNT);
      if (!(lossDate && date) && columns.measures.length > 0 && !this.current.amounts.some(Boolean))
        return book.leave(NIL);
      if (!lossDate) return this.refuseDate(row, r, columns.origin);
      if (!date) return this.refuseDate(row, r, columns.development);
      this.checkFits(lossDate, this.periods.originMonths, row, r, columns.origin);
      this.checkFits(date, this.periods.developmentMonths, row, r, columns.development);

      const amount = columns.measures.length > 0 ? this.current.amounts[0] : 0;
      if (dayNumber(lastMonth(date), lastDay(date)) > this.valuationDay) return book.leave(AFTER_VALUATION, amount);
      this.isDatedMidMonth ||= !isBoundary(date);
      this.placeInTriangle(lossDate, date);
      if (this.current.lag < 0) return book.leave(BEFORE_LOSS, amount);
      this.readNames(row);
      book.use(amount);
      if (columns.premium !== undefined)
        this.premiums.post(this.current, this.readNumber(row[columns.premium], r, columns.premium));
      visit(this.current);
    });
  }

  private looseAmount(row: Cell[]): number {
    return looseAmount(row[this.columns.measures[0]], this.context.trace.found.decimal);
  }

  /** Says whether the row has an amount. Where only claims are counted, it needs none. */
  private readAmounts(row: Cell[], r: number): boolean {
    const { measures } = this.columns;
    const direction = this.credit && keyOf(row[this.credit.column]) === this.credit.mark ? -1 : 1;
    let hasAmount = measures.length === 0;
    for (let m = 0; m < measures.length; m++) {
      const amount = this.readNumber(row[measures[m]], r, measures[m]);
      this.current.amounts[m] = direction * (amount ?? 0);
      if (amount !== null) hasAmount = true;
    }
    return hasAmount;
  }

  private placeInTriangle(lossDate: When, date: When): void {
    const { originMonths, yearEndMonth } = this.periods;
    this.current.start = periodStart(lossDate.month, originMonths, yearEndMonth);
    this.current.lag = lastMonth(date) - this.current.start;
  }

  private readNames(row: Cell[]): void {
    const { segments, claim } = this.columns;
    if (segments.length > 0) this.current.segment = segments.map((c) => textOf(row[c]) || '(blank)').join(' · ');
    if (claim !== undefined) this.current.claim = String(row[claim] ?? '').trim();
  }

  private refuseDate(row: Cell[], r: number, column: number): never {
    const { sheet, trace } = this.context;
    const order = trace.found.dateOrder ? ` in the order ${trace.found.dateOrder} of the others` : '';
    return refuseCell(sheet, r, column, row[column], `is not a date${order}`);
  }

  /** A period that stands for a date must not straddle two periods of the triangle. */
  private checkFits({ month, span }: When, months: number, row: Cell[], r: number, column: number): void {
    if (!span) return;
    if (span <= months && periodStart(month, span, this.periods.yearEndMonth) === month) return;
    const fault = 'does not fit inside one period of the chosen grain and year end';
    refuseCell(this.context.sheet, r, column, row[column], fault);
  }
}
