import type { Path } from '../documents/input-error.ts';
import { findAll, listOf, valueAt } from '../documents/json.ts';
import { checkThis, type Warning } from '../documents/warning.ts';

// A document that began as an example keeps a mark of each of its values, in `fromExample`.

/** Without row numbers, so that adding or removing a row hides none. */
const markOf = (path: Path, value: unknown): string =>
  `${path.filter((key) => typeof key === 'string').join('.')}=${String(value)}`;

const isValue = (value: unknown): value is string | number | boolean =>
  ['string', 'number', 'boolean'].includes(typeof value);

/** These move no figure. */
const WORDS = new Set<unknown>(['kind', 'name', 'comment', 'fromExample', 'acknowledged']);

export function marksOf(document: unknown): string[] {
  return findAll(document, isValue)
    .filter(({ path }) => !path.some((key) => WORDS.has(key)))
    .map(({ path, value }) => markOf(path, value));
}

const exampleMarks = (document: unknown): unknown[] => listOf(valueAt(document, ['fromExample']));

/** Whether the value at this place, or one inside it, is still the example's. */
export function isUntouched(document: unknown, path: Path): boolean {
  const marks = exampleMarks(document);
  return (
    marks.length > 0 &&
    findAll(valueAt(document, path), isValue).some((own) => marks.includes(markOf([...path, ...own.path], own.value)))
  );
}

export function untouchedCount(document: unknown): number {
  const marks = new Set(exampleMarks(document));
  return marks.size ? marksOf(document).filter((mark) => marks.has(mark)).length : 0;
}

export const untouchedText = (count: number): string =>
  count === 1 ? '1 input still holds an example’s value.' : `${count} inputs still hold an example’s values.`;

export function exampleWarnings(document: unknown): Warning[] {
  const count = untouchedCount(document);
  return count ? [checkThis(untouchedText(count))] : [];
}
