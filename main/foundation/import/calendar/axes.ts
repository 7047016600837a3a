import { refuse } from '#engine/foundation/documents/input-error.ts';
import { GRAIN_MONTHS, grainOf, type Month } from '#engine/foundation/notation/calendar.ts';
import {
  isFinancial,
  parseAge,
  spelledOut,
  splitYear,
  unitIn,
  type When,
} from '#engine/foundation/notation/periods.ts';
import { greatestCommonDivisor, smallest } from '#engine/foundation/numerics/arrays.ts';
import { dateReader } from '../sheets/conventions.ts';
import { Question } from '../sheets/options.ts';
import type { Context } from '../sheets/reading.ts';
import { type Cell, refuseCell, textOf } from '../sheets/sheet.ts';
import { areCalendarPeriods, originNumbers, type Outline, stairOf } from './staircase.ts';

/** A distinct label of an axis, with the place where it first stands. */
export interface Label {
  cell: Cell;
  row: number;
  column: number;
}

/** The labels of a table, and each origin's and age's position among them for every amount. */
export interface Labels {
  origins: Label[];
  developments: Label[];
  originHeading: string;
  developmentHeading: string;
  /** For each origin label, the development labels under which it has an amount, and one that is not zero. */
  given: number[][];
  filled: number[][];
}

export interface Axes {
  /** The first month of each origin label. Without a calendar they count from an arbitrary year. */
  starts: Month[];
  originMonths: number;
  dated: boolean;
  /** The labels, where the calendar cannot give them again. */
  names?: string[];
  /** The months elapsed at an amount's valuation. */
  timeOf(origin: number, development: number): number;
  /** The length of a development period, where the labels state it. */
  stepMonths?: number;
  /** Whether the development labels are dates or periods rather than ages. */
  byCalendar: boolean;
}

export function outlinesOf(
  origins: number,
  cells: Iterable<{ origin: number; development: number; value: number | null }>,
): Pick<Labels, 'given' | 'filled'> {
  const [given, filled] = [0, 1].map(() => Array.from({ length: origins }, () => new Set<number>()));
  for (const { origin, development, value } of cells) {
    if (value !== null) given[origin].add(development);
    if (value) filled[origin].add(development);
  }
  return { given: given.map((own) => [...own]), filled: filled.map((own) => [...own]) };
}

export function stepOf(values: number[]): number {
  const first = smallest(values);
  return greatestCommonDivisor(values.map((value) => value - first));
}

type Period = When & { split?: boolean };

function periodsOf(labels: Label[], read: ReturnType<typeof dateReader>, yearEndMonth = 12): (Period | undefined)[] {
  const splits = labels.map(({ cell }) => splitYear(cell));
  const plain = spelledOut(labels.map(({ cell }) => cell)).map((cell, k) =>
    read(cell, labels[k].row, labels[k].column),
  );
  if (splits.every(Boolean) && (labels.length > 1 || !plain[0]))
    return splits.map((year) => ({ month: (year ?? 0) * 12 + (yearEndMonth % 12), span: 12, day: 0, split: true }));
  // A financial year is named by the year in which it ends.
  return plain.map((when, k) => {
    const split = when && when.span > 1 && when.span < 12 && isFinancial(labels[k].cell);
    return when && (when.span === 12 || split) ? { ...when, month: when.month + yearEndMonth - 12, split } : when;
  });
}

/** Months and dates that stand for longer periods name either their first or their last month. */
function namesStarts(periods: When[], length: number): boolean {
  return periods.every(({ span, day, month }) => (span === 0 ? day === 1 : length > 1 && month % 3 === 0));
}

function checkAll<T>(context: Context, labels: Label[], read: (T | undefined)[], fault: string): T[] {
  const bad = labels[read.findIndex((value) => value === undefined)];
  return bad ? refuseCell(context.sheet, bad.row, bad.column, bad.cell, fault) : (read as T[]);
}

const whichYearEnd = (): Question =>
  new Question(
    'yearEndMonth',
    'The origins are in financial years: in which month do those end?',
    [3, 6, 9, 12].map((value) => ({ label: `Month ${value}`, value })),
  );

export function axesOf(context: Context, labels: Labels): Axes {
  const { options, sheet } = context;
  const all = [...labels.origins, ...labels.developments];
  const read = dateReader(
    context,
    () => (visit) => void all.some(({ cell, row, column }) => visit(cell, row, column)),
    true,
  );
  const [origins, valuations] = [labels.origins, labels.developments].map((own) =>
    periodsOf(own, read, options.yearEndMonth),
  );
  const asked = {
    origin: options.originGrain && GRAIN_MONTHS[options.originGrain],
    step: options.developmentGrain && GRAIN_MONTHS[options.developmentGrain],
  };

  // Origins: periods, numbers, or any text in the order given.
  // Within a range, the user has vouched for every row.
  const periods = (options.range ? origins.every(Boolean) : origins.some(Boolean))
    ? checkAll(context, labels.origins, origins, 'is not an origin period like the others')
    : undefined;
  const outlineOf = (lists: number[][]): Outline => lists.map((own) => own.map((d) => lags[d]));
  const lags = labels.developments.map(({ cell }, d) => parseAge(cell)?.value ?? d);
  const numbers = periods
    ? undefined
    : originNumbers(
        labels.origins.map(({ cell }) => cell),
        outlineOf(labels.filled),
      );
  const isCounted = numbers && new Set(numbers).size === numbers.length && stepOf(numbers) <= 1;
  // A corner may name both axes.
  const headed = unitIn(labels.originHeading.toLowerCase().split(/[\\/|]|dev|lag/)[0]);
  let originMonths: number = asked.origin ?? headed ?? 12;
  let positions = isCounted ? numbers : labels.origins.map((_, i) => i);
  let firstStart = 0;
  if (periods) {
    const unlike = labels.origins[periods.findIndex(({ span }) => span !== periods[0].span)];
    if (unlike)
      refuseCell(sheet, unlike.row, unlike.column, unlike.cell, 'is a period of another length than the first origin');
    originMonths =
      periods[0].span > 1
        ? periods[0].span
        : stepOf(periods.map(({ month }) => month)) || (asked.origin ?? (periods[0].span || 12));
    if (!grainOf(originMonths))
      refuse([], `the origins are ${originMonths} months apart; they must be years, half-years, quarters or months`);
    const starts = periods.map(({ month, span }) =>
      span > 1 || namesStarts(periods, originMonths) ? month : month + 1 - originMonths,
    );
    firstStart = smallest(starts);
    positions = starts.map((start) => (start - firstStart) / originMonths);
  }
  const dated = periods !== undefined && !(periods[0].split && options.yearEndMonth === undefined);
  if (periods && !dated && options.valuationDate) throw whichYearEnd();
  const finish = (
    rest: Pick<Axes, 'stepMonths' | 'byCalendar'>,
    time: (start: Month, development: number) => number,
  ): Axes => {
    const starts = positions.map((position) => firstStart + position * originMonths);
    const names = dated ? undefined : labels.origins.map(({ cell }) => textOf(cell));
    return {
      ...rest,
      starts,
      originMonths,
      dated,
      names,
      timeOf: (origin, development) => time(starts[origin], development),
    };
  };

  if (valuations.some(Boolean)) {
    const dates = checkAll(context, labels.developments, valuations, 'is not a valuation period like the others');
    if (!periods) refuse([], 'development is given by date, so the origins must be periods too');
    if (!dated && !dates[0].split) throw whichYearEnd();
    const length = stepOf(dates.map(({ month }) => month)) || (asked.step ?? originMonths);
    // The first of a month opens a period if some origin starts on it; otherwise it means the night before.
    const opens =
      namesStarts(dates, length) &&
      smallest(dates.map(({ month }) => month)) <= firstStart + (dates[0].span ? Infinity : 0);
    const times = dates.map(({ month, span, day }) =>
      span > 1 ? month + span : opens ? month + length : day === 1 ? month : month + 1,
    );
    return finish(
      { byCalendar: true, stepMonths: dates[0].span > 1 ? dates[0].span : undefined },
      (_, development) => times[development],
    );
  }

  const ages = checkAll(
    context,
    labels.developments,
    labels.developments.map(({ cell }) => parseAge(cell)),
    'is neither a development age nor a period',
  );
  const values = ages.map(({ value }) => value);
  if (isCounted && areCalendarPeriods(context, outlineOf(labels.filled), numbers, labels.developmentHeading))
    return finish(
      { byCalendar: true, stepMonths: originMonths },
      (_, development) => (values[development] + 1) * originMonths,
    );
  const [gap, lowest] = [stepOf(values), smallest(values)];
  const stated = ages[0].unit ?? unitIn(labels.developmentHeading.toLowerCase());
  const inMonths = gap > 1 || (gap === 0 && lowest > 1);
  const [given, filled] = [labels.given, labels.filled].map((lists) =>
    outlineOf(lists).map((own) => own.map((lag) => lag / (gap || 1))),
  );
  const stair = stairOf(given, filled, positions);
  const fromStair = stair && grainOf(originMonths / stair) ? originMonths / stair : undefined;
  const finer = asked.step && asked.step < (fromStair ?? originMonths) ? asked.step : undefined;
  const unit = inMonths ? 1 : (stated ?? finer ?? fromStair ?? originMonths);
  const step = unit * (gap || (inMonths ? Math.min(originMonths, asked.step ?? 12) : 1));
  if (!periods && !asked.origin && stair && grainOf(stair * step)) originMonths = stair * step;
  if (step > originMonths) refuse([], `the ages are ${step} months apart, which is coarser than the origin periods`);
  return finish(
    { byCalendar: false, stepMonths: inMonths && gap === 6 ? undefined : step },
    (start, development) => start + values[development] * unit + (lowest === 0 ? step : 0),
  );
}
