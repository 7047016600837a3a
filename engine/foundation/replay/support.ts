import { findAll } from '../documents/json.ts';
import type { Value } from '../exhibits/exhibit.ts';
import { amountText, percentText } from '../exhibits/format.ts';
import { nameKey } from '../notation/names.ts';
import { countUpTo } from '../numerics/arrays.ts';
import { placeText, type Printed } from './printed.ts';
import { equalToRounding, ROUNDING, scalesOf } from './results.ts';

// Whether what a run prints follows from its result: its stored exhibits against today's, drawn from the stored result.

export interface Unsupported {
  place: string;
  row: string;
  printed: Value;
  /** What the result gives at that place, if it has one. */
  supported?: Value;
}

/** An article's number is a reference, not a figure. */
const CITATION = /Art\. \d+(?:\(\d+\))?/g;
const NUMBER = /[-−]?\d+(?:[.,]\d+)*%?/g;
const numbersIn = (text: string): string[] => text.replace(CITATION, '').match(NUMBER) ?? [];
const exhibitOf = ({ section, exhibit }: Printed): string => `${section}\n${exhibit}`;
const fieldOf = (entry: Printed): string => `${exhibitOf(entry)}\n${entry.column}`;
const labelsOf = ({ row, column }: Printed): string => `${nameKey(row)}\n${nameKey(column)}`;

/** Rows and columns may share a label, so each place also counts its occurrence. */
function byPlace(printed: Printed[]): Map<string, Printed> {
  const places = Map.groupBy(printed, (entry) => `${fieldOf(entry)}\n${entry.row}`);
  return new Map([...places].flatMap(([place, entries]) => entries.map((entry, k) => [`${place}\n${k}`, entry])));
}

/** Every number that a run can vouch for, at whatever place. */
class Evidence {
  private readonly sorted: Float64Array;
  private readonly written: Set<string>;

  constructor(today: Printed[], stored: unknown) {
    const values = findAll([today, stored], (value) => typeof value === 'number' || typeof value === 'string').map(
      ({ value }) => value,
    );
    const numbers = values.filter((value) => typeof value === 'number');
    const texts = values.filter((value) => typeof value === 'string');
    const asWritten = numbers.flatMap((value) => [amountText(value), amountText(Math.abs(value)), percentText(value)]);
    this.sorted = Float64Array.from(numbers).sort();
    this.written = new Set([...new Set(texts)].flatMap(numbersIn).concat(asWritten));
  }

  holds(value: Value): boolean {
    if (typeof value !== 'number') return numbersIn(value ?? '').every((number) => this.written.has(number));
    const reach = ROUNDING * Math.abs(value);
    return this.sorted[countUpTo(this.sorted, value + reach) - 1] >= value - reach;
  }
}

/** A sentence may be reworded, if its numbers are still vouched for. One with the same words needs the same numbers. */
function sameWords(printed: string, supported: string, evidence: () => Evidence): boolean {
  if (printed.replace(CITATION, '') === supported.replace(CITATION, '')) return true;
  const reworded = printed.replace(NUMBER, '#') !== supported.replace(NUMBER, '#');
  return reworded && (numbersIn(printed).length > 0 || !/^\W*\d[\d\W]*$/.test(supported)) && evidence().holds(printed);
}

/**
 * Each printed figure must be the one that today's exhibits have at its place. With `relabelled`, as for an earlier
 * engine's run, a place may be gone: then its row and column are sought in any exhibit, and failing that its number
 * must stand somewhere in the run or in today's exhibits.
 */
export function unsupportedIn(printed: Printed[], today: Printed[], run: unknown, relabelled: boolean): Unsupported[] {
  const scaleOf = scalesOf(
    today.flatMap((entry) => (typeof entry.value === 'number' ? { field: fieldOf(entry), value: entry.value } : [])),
  );
  const evidence = once(() => new Evidence(today, run));
  const exhibits = once(() => new Set(today.map(exhibitOf)));
  const namesakes = once(() => Map.groupBy(today, labelsOf));

  const agrees = ({ value, percent }: Printed, supported: Printed): boolean => {
    if (typeof value === 'number' && typeof supported.value === 'number')
      return (
        percent === supported.percent &&
        equalToRounding(value, supported.value, { field: Math.abs(value), whole: scaleOf(fieldOf(supported)).field })
      );
    if (value === supported.value) return true;
    if (typeof value === 'string' && typeof supported.value === 'string')
      return sameWords(value, supported.value, evidence);
    // A later engine may give a figure where an earlier one gave none.
    return relabelled && (value === null || value === '');
  };
  const standsElsewhere = (entry: Printed): boolean => {
    if (!relabelled || ![entry.section, entry.exhibit, entry.row].every((label) => evidence().holds(label)))
      return false;
    // Where its exhibit is still there, a namesake in another is a different figure.
    const alike = entry.row && !exhibits().has(exhibitOf(entry)) ? namesakes().get(labelsOf(entry)) : undefined;
    return alike ? alike.some((other) => agrees(entry, other)) : evidence().holds(entry.value);
  };

  const expected = byPlace(today);
  return [...byPlace(printed)].flatMap(([place, entry]) => {
    const supported = expected.get(place);
    const stands = supported ? agrees(entry, supported) : standsElsewhere(entry);
    return stands
      ? []
      : [{ place: placeText(entry), row: entry.row, printed: entry.value, supported: supported?.value }];
  });
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
