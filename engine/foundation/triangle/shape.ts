import { elapsedAt, GRAIN_MONTHS, monthOf, periodLabel } from '../notation/calendar.ts';
import { largest } from '../numerics/arrays.ts';
import type { Triangle } from './schema.ts';

type Calendar = Omit<Triangle, 'values' | 'premium'> & { values: unknown[][] };

/** A triangle's axes. */
export interface Shape {
  labels: string[];
  /** The number of ages. */
  width: number;
  originMonths: number;
  stepMonths: number;
  firstAge: number;
  /** Each origin's age in months at the valuation date, where the calendar gives it. */
  valuationAges?: number[];
}

export function latestIndex(row: readonly unknown[]): number {
  return row.findLastIndex((value) => value !== null && value !== undefined);
}

export function shapeOf(triangle: Calendar): Shape {
  const {
    values,
    origins,
    firstPeriod,
    valuationDate,
    originGrain = 'year',
    developmentGrain = originGrain,
  } = triangle;
  const [originMonths, stepMonths] = [GRAIN_MONTHS[originGrain], GRAIN_MONTHS[developmentGrain]];
  const starts = firstPeriod ? values.map((_, i) => monthOf(firstPeriod) + i * originMonths) : undefined;
  return {
    labels: values.map((_, i) => origins?.[i] ?? (starts ? periodLabel(starts[i], originGrain) : String(i + 1))),
    width: Math.max(1, largest(values.map(latestIndex)) + 1),
    originMonths,
    stepMonths,
    firstAge: triangle.firstAge ?? stepMonths,
    valuationAges: valuationDate ? starts?.map((start) => elapsedAt(valuationDate) - start) : undefined,
  };
}

export function ageMonths({ firstAge, stepMonths }: Pick<Shape, 'firstAge' | 'stepMonths'>, age: number): number {
  return firstAge + age * stepMonths;
}

/** The index of the age that holds the valuation date, which may lie beyond the triangle's last. */
export function ageIndexAt(shape: Pick<Shape, 'firstAge' | 'stepMonths'>, months: number): number {
  return months <= 0 ? -1 : Math.max(0, Math.ceil((months - shape.firstAge) / shape.stepMonths - 1e-9));
}

/** The last age index that is not in the future: by the calendar, or else by the row's own length. */
export function lastDue(shape: Shape, row: readonly unknown[], origin: number): number {
  return shape.valuationAges ? ageIndexAt(shape, shape.valuationAges[origin]) : latestIndex(row);
}

export function cellName(shape: Shape, origin: number, age: number): string {
  return `origin ${shape.labels[origin]} at ${ageMonths(shape, age)} months`;
}

export function stepName(shape: Pick<Shape, 'firstAge' | 'stepMonths'>, age: number): string {
  return `${ageMonths(shape, age)}–${ageMonths(shape, age + 1)}`;
}
