import { isObject, isSame, type JsonObject, listOf, valueAt } from '../documents/json.ts';
import { isLink } from '../inputs/links.ts';
import type { Triangle } from '../triangle/schema.ts';
import { shapeOf } from '../triangle/shape.ts';
import { aligned, identityOf } from './align.ts';

/** The fields that decide which others an object may have. */
const SORTING = ['kind', 'type', 'distribution'];
/** The fields that decide what a triangle's cell means. */
const READING = ['incremental', 'originGrain', 'developmentGrain', 'firstAge'];
const BY_ORIGIN = ['values', 'premium', 'origins'];

const agree = (a: unknown, b: unknown, keys: string[]): boolean =>
  keys.every((key) => isSame(valueAt(a, [key]), valueAt(b, [key])));
const isNested = (entry: unknown): boolean => typeof entry === 'object' && entry !== null;
const isTriangle = (value: unknown): value is Triangle =>
  isObject(value) && Array.isArray(value.values) && value.values.every(Array.isArray);

function mergeFields(base: unknown, winner: JsonObject, other: JsonObject): JsonObject {
  const entries = Object.keys({ ...other, ...winner }).map((key) => {
    const [was, won, lost] = [base, winner, other].map((side) => valueAt(side, [key]));
    return [key, merge(was, won, lost)];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** In a list of numbers, the position is the meaning. */
function mergeNumbers(base: unknown[], winner: unknown[], other: unknown[]): unknown[] {
  const merged = Array.from({ length: Math.max(winner.length, other.length) }, (_, k) =>
    merge(base[k] ?? null, winner[k] ?? null, other[k] ?? null),
  );
  const isBlank = (k: number): boolean => winner[k] === null || other[k] === null;
  const entries = merged.slice(0, merged.findLastIndex((entry, k) => entry !== null || isBlank(k)) + 1);
  // One side's removal and the other's addition would leave a gap that neither made.
  return entries.some((entry, k) => entry === null && !isBlank(k)) ? winner : entries;
}

/** Each row under a key that it shares with the same row of the other lists. */
function keyed(base: unknown[], side: unknown[]): Map<string, unknown> {
  const rows = new Map<string, unknown>();
  aligned(base, side).forEach((place, k) => {
    let key =
      place === undefined
        ? `new ${identityOf(side[k]) ?? (isObject(side[k]) ? JSON.stringify(side[k]) : k)}`
        : String(place);
    while (rows.has(key)) key += '+';
    rows.set(key, side[k]);
  });
  return rows;
}

function isReordered(keys: string[]): boolean {
  const places = keys.map(Number).filter(Number.isInteger);
  return places.some((place, k) => place < places[k - 1]);
}

/** The leader's order, with each of the follower's own keys after the one before it. */
function interleaved(leader: string[], follower: string[]): string[] {
  const order = [...leader];
  follower.forEach((key, k) => {
    if (!order.includes(key)) order.splice(order.indexOf(follower[k - 1]) + 1, 0, key);
  });
  return order;
}

/** A side that has moved rows leads. Otherwise the order must not depend on which side wins, or it would count as a conflict. */
function orderOf(won: Map<string, unknown>, lost: Map<string, unknown>): string[] {
  const [a, b] = [[...won.keys()], [...lost.keys()]];
  return isReordered(a) || (!isReordered(b) && a.join() > b.join()) ? interleaved(a, b) : interleaved(b, a);
}

function mergeRows(base: unknown[], winner: unknown[], other: unknown[]): unknown[] {
  const [won, lost] = [keyed(base, winner), keyed(base, other)];
  // A row of numbers has no name, so one that has gone from a side may only have changed beyond recognition.
  const isAstray = (row: unknown, i: number): boolean =>
    Array.isArray(row) &&
    [won, lost].every((side) => !isSame(row, side.get(`${i}`))) &&
    won.has(`${i}`) !== lost.has(`${i}`);
  if (base.some(isAstray)) return winner;
  return orderOf(won, lost)
    .map((key) => merge(base[Number(key)], won.get(key), lost.get(key)))
    .filter((row) => row !== undefined);
}

function originsOf(triangle: Triangle): JsonObject[] {
  return shapeOf(triangle).labels.map((origin, i) => ({
    origin,
    cells: triangle.values[i],
    premium: triangle.premium?.[i] ?? undefined,
  }));
}

/** Both sides changed amounts. A cell belongs to its origin, wherever that now stands. */
function mergeTriangles(base: Triangle, winner: Triangle, other: Triangle): unknown {
  if (!agree(winner, other, READING)) return winner;
  const fields = mergeFields(base, winner, other) as Triangle;
  if (!base.origins && !base.firstPeriod) return fields;
  const rows = mergeRows(originsOf(base), originsOf(winner), originsOf(other));
  const column = (key: string): unknown[] => rows.map((row) => valueAt(row, [key]) ?? null);
  const triangle = {
    ...fields,
    values: column('cells'),
    ...(fields.premium && { premium: column('premium') }),
    ...(fields.origins && { origins: column('origin') }),
  } as Triangle;
  return isSame(shapeOf(triangle).labels, column('origin')) ? triangle : winner;
}

function mergeObjects(base: unknown, winner: JsonObject, other: JsonObject): unknown {
  if (!agree(winner, other, SORTING) || isLink(winner) !== isLink(other)) return winner;
  if (isLink(winner) && ['fromItem', 'fromRun'].some((key) => key in winner !== key in other)) return winner;
  if (isTriangle(base) && isTriangle(winner) && isTriangle(other))
    if (!agree(base, winner, BY_ORIGIN) && !agree(base, other, BY_ORIGIN)) return mergeTriangles(base, winner, other);
  return mergeFields(base, winner, other);
}

/** Two edits of `base` as one. Where both changed the same place, or cannot be told apart, `winner` stands. */
export function merge(base: unknown, winner: unknown, other: unknown): unknown {
  if (isSame(base, other)) return winner;
  if (isSame(base, winner)) return other;
  if (isObject(winner) && isObject(other)) return mergeObjects(base, winner, other);
  // Forms leave out a list that has become empty.
  if (![winner, other].every((side) => side === undefined || Array.isArray(side))) return winner;
  const [was, won, lost] = [base, winner, other].map(listOf);
  const list = [was, won, lost].some((side) => side.some(isNested))
    ? mergeRows(was, won, lost)
    : mergeNumbers(was, won, lost);
  return list.length ? list : winner && other && list;
}
