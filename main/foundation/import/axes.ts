import { refuse } from '#engine/foundation/documents/input-error.ts';
import { GRAIN_MONTHS, grainOf, type Month } from '#engine/foundation/notation/calendar.ts';
import { parseAge, spelledOut, splitYear, unitIn, type When } from '#engine/foundation/notation/periods.ts';
import { greatestCommonDivisor, smallest } from '#engine/foundation/numerics/arrays.ts';
import { dateReader } from './conventions.ts';
import { Question } from './options.ts';
import type { Context } from './reading.ts';
import { type Cell, refuseCell, textOf } from './sheet.ts';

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
  developmentHeading: string;
  /** For each origin label, the development labels under which it has a non-zero amount. */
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
  return plain.map((when) => (when?.span === 12 ? { ...when, month: when.month + yearEndMonth - 12 } : when));
}

/** Months and dates that stand for longer periods name either their first or their last month. */
function namesStarts(periods: When[], length: number): boolean {
  return periods.every(({ span, day, month }) => (span === 0 ? day === 1 : length > 1 && month % 3 === 0));
}

function checkAll<T>(context: Context, labels: Label[], read: (T | undefined)[], fault: string): T[] {
  const bad = labels[read.findIndex((value) => value === undefined)];
  return bad ? refuseCell(context.sheet, bad.row, bad.column, bad.cell, fault) : (read as T[]);
}

/** How many development periods make an origin period, from the staircase of the latest cells. */
function stairOf({ filled }: Labels, lags: number[], positions: number[]): number | undefined {
  const ends = filled
    .flatMap((own, i) => (own.length ? [{ position: positions[i], lag: Math.max(...own.map((d) => lags[d])) }] : []))
    .sort((a, b) => a.position - b.position);
  const top = Math.max(...lags);
  const drops = ends
    .slice(1)
    .map((end, k) => ({ drop: (ends[k].lag - end.lag) / (end.position - ends[k].position), cut: ends[k].lag === top }))
    .filter(({ drop }) => drop > 0);
  const usable = (drops.some(({ cut }) => !cut) ? drops.filter(({ cut }) => !cut) : drops).map(({ drop }) => drop);
  const commonest = [...Map.groupBy(usable, (drop) => drop)].sort(
    (a, b) => b[1].length - a[1].length || a[0] - b[0],
  )[0];
  return commonest && Number.isInteger(commonest[0]) && commonest[1].length > usable.length / 2
    ? commonest[0]
    : undefined;
}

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
  const periods = origins.some(Boolean)
    ? checkAll(context, labels.origins, origins, 'is not an origin period like the others')
    : undefined;
  const counted = labels.origins.map(({ cell }) => parseAge(cell)?.value);
  // Two-digit years run on from 99 to 00.
  const wraps = counted.includes(99) && counted.includes(0) && counted.length < 100;
  const numbers = counted.map((number) => (wraps && number !== undefined && number < 50 ? number + 100 : number));
  let originMonths: number = asked.origin ?? 12;
  let positions =
    numbers.every((n) => n !== undefined) && new Set(numbers).size === numbers.length && stepOf(numbers) <= 1
      ? numbers
      : numbers.map((_, i) => i);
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
    if (!dated && !dates[0].split)
      throw new Question(
        'yearEndMonth',
        'The origins are split years: in which month do they end?',
        [3, 6, 9].map((value) => ({ label: `Month ${value}`, value })),
      );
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
  const [gap, lowest] = [stepOf(values), smallest(values)];
  const stated = ages[0].unit ?? unitIn(labels.developmentHeading.toLowerCase());
  const inMonths = gap > 1 || (gap === 0 && lowest > 1);
  const stair = stairOf(
    labels,
    values.map((value) => value / (gap || 1)),
    positions,
  );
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
