import { refuse } from '#engine/foundation/documents/input-error.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { type Month, monthEnd, monthOf, monthText } from '#engine/foundation/notation/calendar.ts';
import { largest, range, smallest } from '#engine/foundation/numerics/arrays.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { CLAIM_COUNT, type LongColumns } from '../long/columns.ts';
import { NIL, NO_AMOUNT } from '../long/rows.ts';
import { checkLimit } from '../sheets/limits.ts';
import { dropRest, Question } from '../sheets/options.ts';
import { AFTER_VALUATION, type Context, type NamedTriangle, type Reading, Reconciliation } from '../sheets/reading.ts';
import { applyCap } from './cap.ts';
import { areSnapshots, mixtures } from './headings.ts';
import { Ledger, type LedgerCell, type LedgerSegment } from './ledger.ts';
import { type Periods, periodsOf } from './periods.ts';
import { postRunningTotals } from './running-totals.ts';
import { PARTS, SplitTransactions, wholeName } from './threshold.ts';
import { BEFORE_LOSS, Transactions } from './transactions.ts';

interface Measure {
  name: string;
  /** Its position in the ledger's sums. */
  index: number;
  incremental: boolean;
}

/** The axes that all triangles of a loss run share. */
interface Calendar extends Periods {
  firstMonth: Month;
  valuationDate: string;
  /** From the start of the first origin to the valuation date. */
  months: number;
  /** The months in which some row is dated, counting the first month as 1. */
  datedMonths: Set<number>;
}

/** Claim transactions, streamed into triangles whose axes come from the calendar. */
export function readLossRun(context: Context, columns: LongColumns, withCounts: boolean): Reading {
  const { options, notes } = context;
  const { cap, threshold } = options;
  const periods = periodsOf(options);
  const snapshots = areSnapshots(context, columns);
  if (snapshots && (cap || threshold))
    refuse([], `a ${cap ? 'cap' : 'threshold'} needs transactions, and these amounts are running totals`);
  if (threshold && columns.measures.length === 0) refuse([], 'a threshold needs a column of amounts, not counts alone');
  if (threshold && !options.part && !context.many) throw new Question('part', 'Which claims are wanted?', [...PARTS]);
  notes.push(...mixtures(context, columns));
  if ((withCounts || cap || threshold) && columns.claim === undefined)
    throw new Question('columns.claim', 'Which column names the claim?', columns.headings.filter(Boolean));

  const whole = new Transactions(context, columns, periods);
  const split = threshold ? new SplitTransactions(whole, threshold) : undefined;
  const transactions = split ?? whole;
  const reconciliation = new Reconciliation('rows');
  reconciliation.measure = columns.headings[columns.measures[0]] ?? '';
  const ledger = new Ledger(columns.measures.length);
  if (snapshots) postRunningTotals(context, columns, periods, whole, ledger, reconciliation);
  else
    transactions.scan(reconciliation, (transaction) => {
      ledger.post(transaction);
      if (withCounts) ledger.countClaim(transaction);
    });
  checkSegments(context, split?.segments.size ?? ledger.segmentCount, reconciliation);
  checkDates(context, reconciliation);
  if (split && threshold)
    notes.push(`A claim is large once it has exceeded ${amountText(threshold)}; ${split.largeCount} of them have.`);
  if (cap) {
    const claimsAbove = applyCap(transactions, ledger, cap, reconciliation);
    notes.push(`Each claim is capped at ${amountText(cap)}; ${claimsAbove} end above it.`);
  }

  const calendar = calendarOf(context, ledger, periods);
  notes.push(...reconciliation.notes(AFTER_VALUATION, BEFORE_LOSS, NO_AMOUNT, NIL));
  const measures = measuresOf(columns, { snapshots, withCounts });
  const segments = split ? split.parts(ledger, options.part, reconciliation) : ledger.segments();
  checkSize(calendar, segments.length * measures.length);
  if (snapshots && !(whole.isDatedMidMonth && columns.claim !== undefined)) checkSnapshotDates(calendar);
  if (whole.premiums.vary)
    notes.push(
      `"${columns.headings[columns.premium ?? 0]}" differs within an origin, so it is not taken as its premium.`,
    );
  const starts = range(Math.ceil(calendar.months / calendar.originMonths)).map(
    (i) => calendar.firstMonth + i * calendar.originMonths,
  );
  // Both parts of a split segment are of its whole premium.
  const priced = segments.map((own) => ({
    ...own,
    premium: whole.premiums.of(split ? wholeName(own.name) : own.name, starts),
  }));
  return { triangles: trianglesOf(priced, measures, calendar, notes), reconciliation };
}

function checkSegments({ many }: Context, segmentCount: number, { leftOut }: Reconciliation): void {
  if (segmentCount === 0) {
    const reasons = Object.keys(leftOut).map((reason) => `; some are ${reason}`);
    refuse([], `no transaction is left to use${reasons.join('')}`);
  }
  if (segmentCount > 1 && !many) refuse([], `the loss run holds ${segmentCount} segments: choose one with "where"`);
}

/** A stray wrong date is told of. More than a thousandth of the amount is asked about. */
function checkDates({ options }: Context, book: Reconciliation): void {
  if (options.dropRest || !(Math.abs(book.leftOut[BEFORE_LOSS]?.amount ?? 0) > 1e-3 * Math.abs(book.used.amount)))
    return;
  const { count, amount } = book.leftOut[BEFORE_LOSS];
  throw new Question(
    'dropRest',
    `${amountText(amount)}, in ${amountText(count)} of the rows, is dated before the period of its loss. Check the two date columns.`,
    [dropRest('Leave those rows out')],
  );
}

function calendarOf({ options, notes }: Context, ledger: Ledger, periods: Periods): Calendar {
  const cells = ledger.segments().flatMap((segment) => segment.cells);
  const firstMonth = smallest(cells.map(({ start }) => start));
  const dates = cells.map(({ start, lag }) => start + lag);
  const valuationDate = options.valuationDate ?? monthEnd(largest(dates));
  if (!options.valuationDate)
    notes.push(`No valuation date is given, so it is ${valuationDate}, the end of the month of the last transaction.`);
  const months = monthOf(valuationDate) - firstMonth + 1;
  const datedMonths = new Set(dates.map((month) => month - firstMonth + 1));
  return { ...periods, firstMonth, valuationDate, months, datedMonths };
}

function measuresOf(
  columns: LongColumns,
  { snapshots, withCounts }: { snapshots: boolean; withCounts: boolean },
): Measure[] {
  const measures = columns.measures.map((c, index) => ({ name: columns.headings[c], index, incremental: !snapshots }));
  if (withCounts) measures.push({ name: CLAIM_COUNT, index: measures.length, incremental: true });
  return measures;
}

function checkSize({ months, originMonths, developmentMonths }: Calendar, triangles: number): void {
  const ages = months / developmentMonths;
  const origins = months / originMonths;
  checkLimit('periods', Math.ceil(ages));
  checkLimit('cells', triangles * ages * origins);
}

/** Running totals at two dates within one development period would be added together. */
function checkSnapshotDates({ datedMonths, developmentMonths, months, firstMonth }: Calendar): void {
  const stray = [...datedMonths].find((month) => month % developmentMonths !== 0 && month !== months);
  if (stray === undefined) return;
  refuse(
    [],
    `the running totals at ${monthEnd(firstMonth + stray - 1)} are not at the end of a development period: choose a finer development grain, or another year end`,
  );
}

function trianglesOf(
  segments: (LedgerSegment & Pick<Triangle, 'premium'>)[],
  measures: Measure[],
  calendar: Calendar,
  notes: string[],
): NamedTriangle[] {
  return measures.flatMap((measure) =>
    segments.map(({ name, cells, premium }) => ({
      name: name || measure.name,
      folder: name && measures.length > 1 ? measure.name : '',
      triangle: { ...triangleOf(cells, measure, calendar, notes), ...(premium && { premium }) },
    })),
  );
}

function triangleOf(cells: LedgerCell[], measure: Measure, calendar: Calendar, notes: string[]): Triangle {
  const { incremental } = measure;
  const values = sumByPeriod(cells, measure, calendar).map((row, origin) =>
    row.map((sum, age) => (incremental || isValued(calendar, origin, age) ? withoutDust(sum) : null)),
  );
  return {
    values,
    incremental,
    firstPeriod: monthText(calendar.firstMonth),
    originGrain: calendar.originGrain,
    developmentGrain: calendar.developmentGrain,
    yearEndMonth: calendar.yearEndMonth,
    valuationDate: calendar.valuationDate,
    notes: notes.length ? notes : undefined,
  };
}

function sumByPeriod(cells: LedgerCell[], { index }: Measure, calendar: Calendar): number[][] {
  const { firstMonth, months, originMonths, developmentMonths } = calendar;
  const values = range(Math.ceil(months / originMonths)).map((origin) => {
    const ages = Math.ceil((months - origin * originMonths) / developmentMonths);
    return range(ages).map(() => 0);
  });
  for (const { start, lag, sums } of cells) {
    const origin = (start - firstMonth) / originMonths;
    const age = Math.floor(lag / developmentMonths);
    values[origin][age] += sums[index];
  }
  return values;
}

/** A running total is known only where the loss run has a valuation at the cell's end. */
function isValued(calendar: Calendar, origin: number, age: number): boolean {
  const end = origin * calendar.originMonths + (age + 1) * calendar.developmentMonths;
  return calendar.datedMonths.has(Math.min(calendar.months, end));
}

/** Sums of many decimals pick up binary dust, which would show in the grid. */
function withoutDust(sum: number): number {
  return Number(sum.toPrecision(13));
}
