import { isObject, valueAt } from '../documents/json.ts';

/** For each entry of an edited list, its place before the edit; undefined if it is new. */
export type Places = (number | undefined)[];

function keyOf(entry: unknown, fields: string[]): string | undefined {
  const values = fields.map((field) => valueAt(entry, [field]));
  return isObject(entry) && values.some((value) => value !== undefined) ? JSON.stringify(values) : undefined;
}

/** An entry about an origin or an age is known by that alone. */
export const subjectOf = (entry: unknown): string | undefined => keyOf(entry, ['origin', 'age']);

export const identityOf = (entry: unknown): string | undefined => subjectOf(entry) ?? keyOf(entry, ['name', 'segment']);

/** Pairs entries of equal key, those that have not moved first. */
function pairBy(
  key: (entry: unknown) => string | undefined,
  before: unknown[],
  after: unknown[],
  places: Places,
): void {
  const taken = new Set(places);
  const free = before.map((entry, i) => (taken.has(i) ? undefined : key(entry)));
  const wanted = after.map((entry, k) => (places[k] === undefined ? key(entry) : undefined));
  for (const inPlace of [true, false]) {
    wanted.forEach((own, k) => {
      if (own === undefined || places[k] !== undefined) return;
      const i = inPlace ? k : free.indexOf(own);
      if (free[i] === own) [places[k], free[i]] = [i, undefined];
    });
  }
}

/** Between two pairs, as many strangers as have gone are the same entries, edited. At the end, more may have been added. */
function pairGaps(before: unknown[], after: unknown[], places: Places): void {
  const taken = new Set(places);
  for (let start = 0, end = 0; start < after.length; start = ++end) {
    while (end < after.length && places[end] === undefined) end++;
    const first = (places[start - 1] ?? -1) + 1;
    let gone = 0;
    while (first + gone < before.length && !taken.has(first + gone)) gone++;
    if (gone !== end - start && (gone > end - start || end < after.length)) continue;
    for (let k = 0; k < gone; k++) if (!subjectOf(after[start + k])) places[start + k] = first + k;
  }
}

/** Follows the rows of a table through an edit that may have added, removed and changed some. */
export function aligned(before: unknown[], after: unknown[]): Places {
  const places: Places = after.map(() => undefined);
  pairBy((entry) => JSON.stringify(entry), before, after, places);
  pairBy(identityOf, before, after, places);
  pairGaps(before, after, places);
  return places;
}
