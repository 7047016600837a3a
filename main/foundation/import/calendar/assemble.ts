import { refuse } from '#engine/foundation/documents/input-error.ts';
import {
  dateText,
  elapsedAt,
  GRAIN_MONTHS,
  grainOf,
  monthEnd,
  monthOf,
  monthText,
} from '#engine/foundation/notation/calendar.ts';
import { largest, range, smallest } from '#engine/foundation/numerics/arrays.ts';
import { regroup } from '#engine/foundation/triangle/operations.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { ageIndexAt, cellName, latestIndex, shapeOf } from '#engine/foundation/triangle/shape.ts';
import { checkLimit } from '../sheets/limits.ts';
import { Question } from '../sheets/options.ts';
import { AFTER_VALUATION, type Context, type Reconciliation } from '../sheets/reading.ts';
import { refuseCell } from '../sheets/sheet.ts';
import { type Axes, stepOf } from './axes.ts';
import { blanksNote } from './blanks.ts';

const FUTURE_ZEROS = 'zeros in future cells';

/** One cell of a triangle, by the positions of its labels. */
export interface Amount {
  origin: number;
  development: number;
  value: number | null;
  row: number;
  column: number;
}

type Timed = Amount & { value: number; time: number };

/** The last diagonal. Zeros that fill a whole rectangle beyond the last amount are the future; other zeros are data. */
function lastDiagonal(timed: Timed[], axes: Axes, incremental: boolean | undefined): number {
  const end = largest(timed.map(({ time }) => time));
  const youngest = largest(timed.map(({ origin }) => axes.starts[origin]));
  const own = timed.filter(({ origin }) => axes.starts[origin] === youngest).map(({ time }) => time);
  const oldestAge = largest(timed.map(({ origin, time }) => time - axes.starts[origin]));
  if (axes.byCalendar ? incremental : largest(own) - youngest < oldestAge) return end;
  const opening = axes.byCalendar ? Math.min(end, youngest + axes.originMonths) : smallest(own);
  // An empty youngest origin still has its first cell, so the valuation date does not move back before it.
  return Math.max(opening, largest(timed.map(({ value, time }) => (value === 0 ? -Infinity : time))));
}

/** The spacing of the diagonals. The last may come early. */
function spacing(timed: Timed[], axes: Axes): { step: number; anchor: number } {
  const times = [...new Set(timed.map(({ time }) => time))].sort((a, b) => a - b);
  const regular = times.length > 2 ? times.slice(0, -1) : times;
  const step = axes.stepMonths ?? (stepOf(regular) || axes.originMonths);
  if (!grainOf(step) || step > axes.originMonths)
    refuse(
      [],
      `the valuations are ${step} months apart; they must be a year, half-year, quarter or month apart, and no further than the origins`,
    );
  return { step, anchor: times[0] };
}

/** `isNil` tells the cells that had no movement from those left blank. */
function fillBlanks(
  { options }: Context,
  triangle: Triangle,
  due: number[],
  isNil: (i: number, age: number) => boolean,
): string[] {
  const shape = shapeOf(triangle);
  const gaps: string[] = [];
  triangle.values.forEach((row, i) => {
    const toDiagonal = options.blanks === 'zero' || (triangle.incremental && options.blanks === undefined);
    const end = toDiagonal ? Math.min(due[i], shape.width - 1) : latestIndex(row);
    for (let age = 0; age <= end; age++) {
      if (typeof row[age] === 'number') continue;
      const zero = options.blanks ? options.blanks === 'zero' : isNil(i, age);
      row[age] = zero ? 0 : null;
      if (!zero) gaps.push(cellName(shape, i, age));
    }
  });
  if (gaps.length === 0 || options.blanks) return [];
  if (triangle.incremental) {
    throw new Question('blanks', `The increment of ${gaps[0]} is blank.`, [
      { label: 'Blanks are zeros', value: 'zero' },
      { label: 'Blanks are missing', value: 'missing' },
    ]);
  }
  const isOneDiagonal = triangle.values.every((row, i) => row.every((cell, age) => cell === null || age === due[i]));
  return [blanksNote(gaps, isOneDiagonal)];
}

/** A full square has usually been completed by later years or by a model, and is wanted as it stood on its diagonal. */
function squareNotes({ options, trace }: Context, triangle: Triangle): string[] {
  const { values, firstPeriod } = triangle;
  const { originMonths, stepMonths, width } = shapeOf(triangle);
  if (
    options.valuationDate ||
    values.length < 3 ||
    width * stepMonths < 3 * originMonths ||
    values.some((row) => row.length < width)
  )
    return [];
  const text = 'Every origin is known to the last age, so nothing is left to reserve.';
  if (!firstPeriod) return [`${text} To project it, cut it to an earlier valuation.`];
  const value = monthEnd(monthOf(firstPeriod) + values.length * originMonths - 1);
  trace.suggestion = { text, label: `Value it at ${dateText(value)}`, option: 'valuationDate', value };
  return [
    `${text} If the later cells are the future, set the valuation date (valuationDate, --valuation-date) to ${value}.`,
  ];
}

function regrouped({ options }: Context, triangle: Triangle): Triangle {
  const { originMonths, stepMonths } = shapeOf(triangle);
  const { originGrain = triangle.originGrain ?? 'year', developmentGrain = triangle.developmentGrain ?? 'year' } =
    options;
  if (GRAIN_MONTHS[originGrain] === originMonths && GRAIN_MONTHS[developmentGrain] === stepMonths) return triangle;
  const coarser = regroup(triangle, originGrain, developmentGrain);
  return { ...coarser, notes: [...(triangle.notes ?? []), ...(coarser.notes ?? [])] };
}

export interface Extras {
  incremental?: boolean;
  /** By origin label. */
  premium?: (number | null | undefined)[];
  /** In a long table of increments, a cell without a row had no movement. */
  absentIsZero?: boolean;
  notes?: string[];
}

/** Places the amounts of one triangle on its calendar, and books each in the reconciliation. */
export function assemble(
  context: Context,
  axes: Axes,
  amounts: Amount[],
  book: Reconciliation,
  extras: Extras,
): Triangle {
  const { options, sheet } = context;
  const { starts, originMonths } = axes;
  const notes = [...context.notes, ...(extras.notes ?? [])];
  const timed = amounts.flatMap((amount): Timed[] =>
    amount.value === null
      ? []
      : [{ ...amount, value: amount.value, time: axes.timeOf(amount.origin, amount.development) }],
  );
  if (timed.length === 0) refuse([], 'the triangle is empty: it has labels but no amounts');
  const { step, anchor } = spacing(timed, axes);
  const first = smallest(amounts.map(({ origin }) => starts[origin]));
  const grid = { stepMonths: step, firstAge: ((((anchor - first - 1) % step) + step) % step) + 1 };
  const periodEnd = (time: number): number => first + grid.firstAge + step * ageIndexAt(grid, time - first);

  const last = lastDiagonal(timed, axes, extras.incremental);
  if (options.valuationDate && !axes.dated) refuse([], 'a valuation date needs origins that are calendar periods');
  let valuation = options.valuationDate ? elapsedAt(options.valuationDate) : last;
  // Under ages, a date inside the last period declares a short diagonal; any other date falls back to a full one.
  const declaresShort = !axes.byCalendar && periodEnd(valuation) === last;
  if (valuation < last && !declaresShort && periodEnd(valuation) !== valuation) {
    valuation = periodEnd(valuation) - step;
    notes.push(`The table has no valuation at ${options.valuationDate}; the one before it is used.`);
  }
  const count =
    (largest(amounts.map(({ origin }) => (starts[origin] < valuation ? starts[origin] : first))) - first) /
      originMonths +
    1;
  checkLimit('periods', count);
  const values = range(count).map((): Row => []);
  const reasons = new Set<string>();
  for (const { origin, value, time, row, column } of timed) {
    const early = time <= starts[origin];
    if (early && value !== 0) refuseCell(sheet, row, column, value, 'is valued before its origin period starts');
    const reason = early
      ? 'zeros before the origin'
      : time > last
        ? FUTURE_ZEROS
        : time > valuation && !declaresShort
          ? AFTER_VALUATION
          : undefined;
    if (reason) {
      book.leave(reason, value);
      reasons.add(reason);
      continue;
    }
    if (time !== last && periodEnd(time) !== time)
      refuseCell(sheet, row, column, value, `is not at a whole number of ${step}-month periods`);
    const [cells, age] = [values[(starts[origin] - first) / originMonths], ageIndexAt(grid, time - starts[origin])];
    checkLimit('periods', age + 1);
    if (typeof cells[age] === 'number')
      refuseCell(sheet, row, column, value, 'repeats an origin and age that already has an amount');
    cells[age] = value;
    book.use(value);
  }
  if (values.every((row) => row.length === 0)) refuse([], 'no amount lies on or before the valuation date');
  if (reasons.has(FUTURE_ZEROS))
    notes.push('The zeros beyond the latest diagonal are read as future cells, not as amounts.');
  if (reasons.has(AFTER_VALUATION)) notes.push('Amounts after the valuation date are left out.');

  const labelled = range(count).map((i) => starts.indexOf(first + i * originMonths));
  const premium = extras.premium && labelled.map((label) => extras.premium?.[label] ?? null);
  const triangle: Triangle = {
    values,
    incremental: extras.incremental,
    origins: axes.names && labelled.map((label, i) => axes.names?.[label]?.slice(0, 100) || String(i + 1)),
    firstPeriod: axes.dated ? monthText(first) : undefined,
    originGrain: grainOf(originMonths),
    developmentGrain: grainOf(step),
    firstAge: grid.firstAge === step ? undefined : grid.firstAge,
    yearEndMonth: options.yearEndMonth,
    valuationDate: !axes.dated
      ? undefined
      : Number.isInteger(valuation)
        ? monthEnd(valuation - 1)
        : options.valuationDate,
    premium: premium?.some((amount) => amount !== null) ? premium : undefined,
  };
  const blanks = new Set(
    (extras.absentIsZero ? amounts.filter(({ value }) => value === null) : []).map(
      ({ origin, development }) =>
        `${(starts[origin] - first) / originMonths} ${ageIndexAt(grid, axes.timeOf(origin, development) - starts[origin])}`,
    ),
  );
  notes.push(
    ...squareNotes(context, triangle),
    ...fillBlanks(
      context,
      triangle,
      values.map((_, i) => ageIndexAt(grid, valuation - first - i * originMonths)),
      (i, age) => Boolean(extras.absentIsZero) && !blanks.has(`${i} ${age}`),
    ),
  );
  return regrouped(context, { ...triangle, notes: notes.length ? notes : undefined });
}
