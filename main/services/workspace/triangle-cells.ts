import { isObject, listOf, valueAt } from '#engine/foundation/documents/json.ts';
import { monthOf } from '#engine/foundation/notation/calendar.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import { type Triangle, triangleSchema } from '#engine/foundation/triangle/schema.ts';
import { ageIndexAt, ageMonths, shapeOf } from '#engine/foundation/triangle/shape.ts';

/** A known cell of one triangle, and where another has the same origin and age. */
export interface CellPair {
  origin: number;
  age: number;
  amount: number;
  other?: { origin: number; age: number; amount: number };
}

const rowOf = (row: unknown): Row => listOf(row).map((cell) => (typeof cell === 'number' ? cell : null));

/** As much of a stored triangle as can be used: a draft is stored whether or not it is valid. */
export function readTriangle(stored: unknown): Triangle {
  const { values, ...others } = triangleSchema.shape;
  const valid = Object.entries(others).filter(([key, schema]) => schema.safeParse(valueAt(stored, [key])).success);
  const fields = Object.entries(isObject(stored) ? stored : {}).filter(([key]) => valid.some(([own]) => own === key));
  return { values: listOf(valueAt(stored, ['values'])).map(rowOf), ...Object.fromEntries(fields) };
}

function originStarts({ values, firstPeriod }: Triangle, originMonths: number): number[] | undefined {
  return firstPeriod === undefined ? undefined : values.map((_, i) => monthOf(firstPeriod) + i * originMonths);
}

/** For each origin of one triangle, its row in the other or -1: by calendar, or else by label, or else by position. */
export function rowsIn(own: Triangle, other: Triangle): number[] {
  const [shape, otherShape] = [shapeOf(own), shapeOf(other)];
  const starts = originStarts(own, shape.originMonths);
  const otherStarts = originStarts(other, otherShape.originMonths);
  if (starts && otherStarts) return starts.map((start) => otherStarts.indexOf(start));
  const byLabel = shape.labels.map((label) => otherShape.labels.indexOf(label));
  return byLabel.some((row) => row >= 0) ? byLabel : byLabel.map((_, i) => (i < other.values.length ? i : -1));
}

/** Ages counted back from a valuation date shift with it, so an age is matched to the period that holds it. */
function ageMatcher(own: Triangle, other: Triangle): (age: number) => number {
  if (!own.firstPeriod || !other.firstPeriod) return (age) => age;
  const [shape, otherShape] = [shapeOf(own), shapeOf(other)];
  return (age) => {
    const months = ageMonths(shape, age);
    const index = ageIndexAt(otherShape, months);
    return otherShape.stepMonths > shape.stepMonths && ageMonths(otherShape, index) !== months ? -1 : index;
  };
}

export function cellPairs(own: Triangle, other: Triangle): CellPair[] {
  const rows = rowsIn(own, other);
  const ageThere = ageMatcher(own, other);
  return own.values.flatMap((row, origin) =>
    row.flatMap((amount, age): CellPair[] => {
      if (amount === null) return [];
      const there = { origin: rows[origin], age: ageThere(age) };
      const found = other.values[there.origin]?.[there.age] ?? null;
      return [{ origin, age, amount, other: found === null ? undefined : { ...there, amount: found } }];
    }),
  );
}

/** Whether they are the same data but for corrections or later diagonals. Zeros agree too easily to count. */
export function mostlyAgree(own: Triangle, other: Triangle): boolean {
  const shared = cellPairs(own, other).filter((pair) => pair.other && (pair.amount !== 0 || pair.other.amount !== 0));
  return shared.filter((pair) => pair.amount === pair.other?.amount).length > shared.length / 2;
}
