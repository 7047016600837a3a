import { type Difference, differences, findAll, isObject, valueAt } from '../documents/json.ts';
import { largest } from '../numerics/arrays.ts';
import { fieldName } from './correction.ts';

/** How far runtimes' last digits can move a figure, as a share of the largest of its field. */
export const ROUNDING = 1e-9;

/** A search for an optimum finds its place only to the square root of the arithmetic's precision, or worse where it is flat. */
export const ROUNDING_OF_A_FIT = 1e-5;

/** Fields that hold sentences, which a later engine may word differently. */
const PROSE = new Set<unknown>(['warnings', 'warningDetails', 'reason', 'unavailable', 'faults']);

const isNumber = (value: unknown): value is number => typeof value === 'number';

export interface Scale {
  /** The largest figure of the same field or column. */
  field: number;
  /** The largest of all. */
  whole: number;
}

/** A small difference of two large figures takes their rounding, but that never excuses its own sixth digit. */
export function equalToRounding(a: number, b: number, scale: Scale, rounding = ROUNDING): boolean {
  const ofLargerFigures = Math.min(1e-11 * scale.whole, 1e-6 * Math.abs(a) + 1e-7);
  // The root of a variance that is zero but for rounding.
  const ofNothing = Math.min(1e-14 * scale.whole, 1e-5);
  return Math.abs(a - b) <= Math.max(rounding * scale.field, ofLargerFigures, ofNothing);
}

/** The scale of each field, from figures that name theirs. */
export function scalesOf(figures: { field: string; value: number }[]): (field: string) => Scale {
  const sizes = new Map<string, number>();
  for (const { field, value } of figures) sizes.set(field, Math.max(sizes.get(field) ?? 0, Math.abs(value)));
  const whole = Math.max(0, largest(sizes.values()));
  return (field) => ({ field: sizes.get(field) ?? 0, whole });
}

/** The figures of a stored result that do not come out again. A field that a later engine adds is no difference. */
export function resultDifferences(
  stored: unknown,
  replayed: unknown,
  rounding: number,
): { rounded: number; beyondRounding: Difference[] } {
  const scaleOf = scalesOf(findAll(replayed, isNumber).map(({ path, value }) => ({ field: fieldName(path), value })));
  const found = differences(stored, replayed).filter(
    ({ path, before }) => (before !== undefined || isNumber(path.at(-1))) && !path.some((key) => PROSE.has(key)),
  );
  const beyondRounding = found.filter(
    ({ path, before, after }) =>
      !(isNumber(before) && isNumber(after) && equalToRounding(before, after, scaleOf(fieldName(path)), rounding)),
  );
  return { rounded: found.length - beyondRounding.length, beyondRounding };
}

/** The stored result with the fields that a later engine has added, so that today's exhibits can be drawn from it. */
export function completed(stored: unknown, replayed: unknown): unknown {
  if (Array.isArray(stored)) return stored.map((entry, k) => completed(entry, valueAt(replayed, [k])));
  if (!isObject(stored) || !isObject(replayed)) return stored;
  const kept = Object.entries(stored).map(([key, value]) => [key, completed(value, valueAt(replayed, [key]))]);
  return { ...replayed, ...Object.fromEntries(kept) };
}
