import type { Path } from './input-error.ts';

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

export function valueAt(root: unknown, path: Path): unknown {
  let value = root;
  for (const key of path) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as JsonObject)[key];
  }
  return value;
}

/** A copy with one value replaced. `undefined` removes a field, and leaves null in a list. */
export function withValue(root: unknown, path: Path, value: unknown): unknown {
  if (path.length === 0) return value;
  const [key, ...rest] = path;
  const child = withValue(valueAt(root, [key]), rest, value);
  if (typeof key === 'number') {
    const list = [...listOf(root)];
    while (list.length < key) list.push(null);
    list[key] = child ?? null;
    return list;
  }
  const fields = { ...(isObject(root) ? root : {}), [key]: child };
  if (child === undefined) delete fields[key];
  return fields;
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.length <= path.length && prefix.every((key, i) => key === path[i]);
}

export function samePath(a: Path, b: Path): boolean {
  return a.length === b.length && startsWith(a, b);
}

/** The outermost values that pass the test, with their places. */
export function findAll<T>(root: unknown, test: (value: unknown) => value is T): { path: Path; value: T }[] {
  const found: { path: Path; value: T }[] = [];
  const path: (string | number)[] = [];
  const visit = (value: unknown): void => {
    if (test(value)) found.push({ path: [...path], value });
    else if (typeof value === 'object' && value !== null) {
      for (const [key, child] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
        path.push(key);
        visit(child);
        path.pop();
      }
    }
  };
  visit(root);
  return found;
}

export interface Difference {
  path: Path;
  before: unknown;
  after: unknown;
}

/** Whether there are no `differences`. The order of fields does not count, nor does one that is undefined. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let k = Math.max(a.length, b.length) - 1; k >= 0; k--) if (!isSame(a[k], b[k])) return false;
    return true;
  }
  if (!isObject(a) || !isObject(b)) return false;
  for (const key in a) if (!isSame(a[key], Object.hasOwn(b, key) ? b[key] : undefined)) return false;
  for (const key in b) if (b[key] !== undefined && !Object.hasOwn(a, key)) return false;
  return true;
}

export function differences(before: unknown, after: unknown, path: Path = []): Difference[] {
  if (isSame(before, after)) return [];
  const under = (key: string | number): Difference[] =>
    differences(valueAt(before, [key]), valueAt(after, [key]), [...path, key]);
  if (Array.isArray(before) && Array.isArray(after)) {
    return Array.from({ length: Math.max(before.length, after.length) }, (_, i) => under(i)).flat();
  }
  if (isObject(before) && isObject(after)) return Object.keys({ ...before, ...after }).flatMap(under);
  return [{ path, before, after }];
}
