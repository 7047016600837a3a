import { refuse } from '#engine/foundation/documents/input-error.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import {
  daysIn,
  GRAIN_MONTHS,
  type Month,
  monthEnd,
  monthOf,
  monthText,
  periodStart,
} from '#engine/foundation/notation/calendar.ts';
import type { When } from '#engine/foundation/notation/periods.ts';
import { largest, range, smallest } from '#engine/foundation/numerics/arrays.ts';
import { ClaimTable } from './claim-table.ts';
import { cellsOf, dateReader, detached, looseAmount, numberReader } from './conventions.ts';
import { checkLimit } from './limits.ts';
import { checkWidth, CLAIM_COUNT, isAside, type LongColumns } from './long-columns.ts';
import { areSnapshots, mixtures } from './loss-run-headings.ts';
import { Question } from './options.ts';
import { AFTER_VALUATION, type Context, type Reading, Reconciliation } from './reading.ts';
import { type Cell, refuseCell, textOf } from './sheet.ts';

const BEFORE_LOSS = 'dated before the loss';
const NO_AMOUNT = 'without an amount';
const ABOVE_CAP = 'above the cap';
/** More months than any two dates can be apart. */
const SPAN = 4096;

interface Transaction {
  segment: string;
  claim: string;
  /** The first month of its origin period, and the months from then to its date. */
  start: Month;
  lag: number;
  amounts: Float64Array;
}

/** Streams the usable transactions, booking every row. The visitor must not keep the object. */
function transactionScanner(
  context: Context,
  columns: LongColumns,
  originMonths: number,
  yearEndMonth: number,
): (book: Reconciliation, visit: (transaction: Transaction) => void) => void {
  const { sheet, options, trace } = context;
  const { header, measures, segments, claim } = columns;
  const readNumber = numberReader(context, (undecided) => cellsOf(context, header, measures, undecided));
  const readDate = dateReader(
    context,
    (undecided) => cellsOf(context, header, [columns.origin, columns.development], undecided),
    false,
  );
  const dayNumber = ({ month, span, day }: When): number =>
    span ? (month + span - 1) * 32 + daysIn(month + span - 1) : month * 32 + day;
  const cutOff = options.valuationDate
    ? monthOf(options.valuationDate) * 32 + Number(options.valuationDate.slice(8))
    : Infinity;
  const transaction: Transaction = {
    segment: '',
    claim: '',
    start: 0,
    lag: 0,
    amounts: new Float64Array(measures.length),
  };
  const { amounts } = transaction;
  const stepMonths = GRAIN_MONTHS[options.developmentGrain ?? options.originGrain ?? 'year'];
  const checkSpan = (when: When, most: number, row: Cell[], r: number, c: number): void => {
    if (when.span > most || (when.span && periodStart(when.month, when.span, yearEndMonth) !== when.month))
      refuseCell(sheet, r, c, row[c], 'does not fit inside one period of the chosen grain and year end');
  };

  return (book, visit) =>
    sheet.scan((row, r) => {
      if (r <= header) return;
      const loss = readDate(row[columns.origin] ?? '', r, columns.origin);
      const paid = readDate(row[columns.development] ?? '', r, columns.development);
      const dated = loss && paid;
      if (!dated && isAside(row, columns, book, looseAmount(row[measures[0]], trace.found.decimal))) return;
      if (options.where && !columns.keeps(row))
        return book.leave('in other segments', looseAmount(row[measures[0]], trace.found.decimal));
      checkLimit('transactions', r);
      checkWidth(sheet, row, r, columns);
      let given = measures.length === 0;
      for (let m = 0; m < measures.length; m++) {
        const amount = readNumber(row[measures[m]], r, measures[m]);
        amounts[m] = amount ?? 0;
        given ||= amount !== null;
      }
      const first = measures.length ? amounts[0] : 0;
      if (!given) return book.leave(NO_AMOUNT);
      if (!dated) {
        const c = loss ? columns.development : columns.origin;
        return refuseCell(
          sheet,
          r,
          c,
          row[c],
          `is not a date${trace.found.dateOrder ? ` in the order ${trace.found.dateOrder} of the others` : ''}`,
        );
      }
      checkSpan(loss, originMonths, row, r, columns.origin);
      checkSpan(paid, stepMonths, row, r, columns.development);
      const day = dayNumber(paid);
      if (day > cutOff) return book.leave(AFTER_VALUATION, first);
      transaction.start = periodStart(loss.month, originMonths, yearEndMonth);
      transaction.lag = (day >> 5) - transaction.start;
      if (transaction.lag < 0) return book.leave(BEFORE_LOSS, first);
      transaction.segment = segments.length ? segments.map((c) => textOf(row[c]) || '(blank)').join(' · ') : '';
      if (claim !== undefined) transaction.claim = String(row[claim] ?? '').trim();
      book.use(first);
      visit(transaction);
    });
}

/** Amounts by segment, origin and month of development. */
class Ledger {
  readonly segments = new Map<string, Map<number, Float64Array>>();
  private readonly width: number;

  constructor(width: number) {
    this.width = width;
  }

  cell(segment: string, start: Month, lag: number): Float64Array {
    let cells = this.segments.get(segment);
    if (!cells) checkLimit('triangles', this.segments.set(detached(segment), (cells = new Map())).size);
    let cell = cells.get(start * SPAN + lag);
    if (!cell) cells.set(start * SPAN + lag, (cell = new Float64Array(this.width)));
    return cell;
  }
}

/** Takes off whatever lifts a claim's running total above the cap. Only claims that could reach it are held. */
function applyCap(
  scan: ReturnType<typeof transactionScanner>,
  ledger: Ledger,
  cap: number,
  book: Reconciliation,
): number {
  const sizes = new ClaimTable();
  const nameOf = ({ segment, start, claim }: Transaction): string => `${claim} ${start} ${segment}`;
  scan(new Reconciliation('rows'), (transaction) => {
    const slot = sizes.slotOf(nameOf(transaction));
    // Rounded up, so that single precision cannot hide a claim at the cap.
    sizes.set(slot, (sizes.get(slot) + Math.max(0, ...transaction.amounts)) * (1 + 2e-7));
  });
  const large = new Map<string, Transaction[]>();
  scan(new Reconciliation('rows'), (transaction) => {
    const name = nameOf(transaction);
    if (!transaction.claim || sizes.get(sizes.slotOf(name)) < cap) return;
    if (!large.has(name)) large.set(detached(name), []);
    large
      .get(name)
      ?.push({
        ...transaction,
        claim: '',
        segment: detached(transaction.segment),
        amounts: transaction.amounts.slice(),
      });
  });
  let capped = 0;
  for (const history of large.values()) {
    const totals = history[0].amounts.map(() => 0);
    for (const { segment, start, lag, amounts } of history.sort((a, b) => a.lag - b.lag)) {
      amounts.forEach((amount, m) => {
        const removed = Math.max(0, totals[m] + amount - cap) - Math.max(0, totals[m] - cap);
        totals[m] += amount;
        ledger.cell(segment, start, lag)[m] -= removed;
        if (m > 0) return;
        book.leave(ABOVE_CAP, removed, 0);
        book.used.amount -= removed;
      });
    }
    if (totals.some((total) => total > cap)) capped++;
  }
  return capped;
}

/** Claim transactions, streamed into triangles whose axes come from the calendar. */
export function readLossRun(context: Context, columns: LongColumns, withCounts: boolean): Reading {
  const { options, many, notes } = context;
  const { measures, headings } = columns;
  const { originGrain = 'year', developmentGrain = originGrain, yearEndMonth = 12, cap } = options;
  const [originMonths, step] = [GRAIN_MONTHS[originGrain], GRAIN_MONTHS[developmentGrain]];
  if (step > originMonths) refuse([], 'the development grain cannot be coarser than the origin grain');
  const snapshots = areSnapshots(context, columns);
  if (snapshots && cap) refuse([], 'a cap needs transactions, and these amounts are running totals');
  notes.push(...mixtures(context, columns));
  if ((withCounts || cap) && columns.claim === undefined)
    throw new Question('columns.claim', 'Which column names the claim?', headings.filter(Boolean));
  const scan = transactionScanner(context, columns, originMonths, yearEndMonth);
  const reconciliation = new Reconciliation('rows');
  reconciliation.measure = headings[measures[0]] ?? '';
  const ledger = new Ledger(measures.length + 1);
  const firstLags = new ClaimTable();
  scan(reconciliation, ({ segment, claim, start, lag, amounts }) => {
    const cell = ledger.cell(segment, start, lag);
    for (let m = 0; m < amounts.length; m++) cell[m] += amounts[m];
    if (!withCounts || !claim) return;
    // A claim counts at its first transaction, which may come later in the file. Lags are stored plus one.
    const slot = firstLags.slotOf(claim + start + segment);
    const earlier = firstLags.get(slot) - 1;
    if (earlier >= 0 && earlier <= lag) return;
    if (earlier >= 0) ledger.cell(segment, start, earlier)[amounts.length]--;
    cell[amounts.length]++;
    firstLags.set(slot, lag + 1);
  });
  if (ledger.segments.size === 0)
    refuse(
      [],
      `no transaction is left to use${Object.keys(reconciliation.leftOut)
        .map((reason) => `; some are ${reason}`)
        .join('')}`,
    );
  if (ledger.segments.size > 1 && !many)
    refuse([], `the loss run holds ${ledger.segments.size} segments: choose one with "where"`);
  if (cap)
    notes.push(
      `Each claim is capped at ${amountText(cap)}; ${applyCap(scan, ledger, cap, reconciliation)} end above it.`,
    );

  const keys = [...ledger.segments.values()].flatMap((cells) => [...cells.keys()]);
  const first = Math.floor(smallest(keys) / SPAN);
  const valuationDate =
    options.valuationDate ?? monthEnd(largest(keys.map((key) => Math.floor(key / SPAN) + (key % SPAN))));
  if (!options.valuationDate)
    notes.push(`No valuation date is given, so it is ${valuationDate}, the end of the month of the last transaction.`);
  notes.push(...reconciliation.notes(AFTER_VALUATION, BEFORE_LOSS, NO_AMOUNT));
  const months = monthOf(valuationDate) - first + 1;
  checkLimit('periods', Math.ceil(months / step));
  const names = [...measures.map((c) => headings[c]), ...(withCounts ? [CLAIM_COUNT] : [])];
  checkLimit('cells', ledger.segments.size * names.length * (months / step) * (months / originMonths));
  const valuations = new Set(keys.map((key) => Math.floor(key / SPAN) + (key % SPAN) - first + 1));
  const between = [...valuations].find((month) => snapshots && month % step !== 0 && month !== months);
  if (between !== undefined)
    refuse(
      [],
      `the running totals at ${monthEnd(first + between - 1)} are not at the end of a development period: choose a finer development grain, or another year end`,
    );
  const isValued = (i: number, age: number): boolean =>
    valuations.has(Math.min(months, i * originMonths + (age + 1) * step));
  const triangles = names.flatMap((measure, m) =>
    [...ledger.segments].map(([segment, cells]) => {
      const values = range(Math.ceil(months / originMonths)).map((i) =>
        range(Math.ceil((months - i * originMonths) / step)).map(() => 0),
      );
      for (const [key, cell] of cells)
        values[(Math.floor(key / SPAN) - first) / originMonths][Math.floor((key % SPAN) / step)] += cell[m];
      // Sums of many decimals pick up binary dust, which would show in the grid.
      const incremental = !snapshots || m === measures.length;
      const clean = values.map((row, i) =>
        row.map((value, age) => (incremental || isValued(i, age) ? Number(value.toPrecision(13)) : null)),
      );
      const triangle = {
        values: clean,
        incremental,
        firstPeriod: monthText(first),
        originGrain,
        developmentGrain,
        yearEndMonth,
        valuationDate,
        notes: notes.length ? notes : undefined,
      };
      return { name: segment || measure, folder: segment && names.length > 1 ? measure : '', triangle };
    }),
  );
  return { triangles, reconciliation };
}
