import { refuse } from '../documents/input-error.ts';
import { isObject, type JsonObject, listOf, valueAt } from '../documents/json.ts';

/** What turns one value into another: the new value, or changes inside it with a list's new length or an object's new keys. */
export type Patch = { to: unknown } | { at: Record<string, Patch>; length?: number; keys?: string[] };

/** Beyond this many changes, a value may be shorter than their description. */
const MANY = 8;

const keysOf = (object: JsonObject): string[] => Object.keys(object).filter((key) => object[key] !== undefined);

function changesAt(keys: (string | number)[], before: unknown, after: unknown): Record<string, Patch> {
  const entryOf = (owner: unknown, key: string | number): unknown =>
    valueAt(owner, [key]) ?? (typeof key === 'number' && key < listOf(owner).length ? null : valueAt(owner, [key]));
  return Object.fromEntries(
    keys.flatMap((key) => {
      const patch = patchOf(entryOf(before, key), entryOf(after, key));
      return patch ? [[key, patch]] : [];
    }),
  );
}

/** Undefined if the two are written alike. The order of keys counts, since contents are known by the hash of their text. */
export function patchOf(before: unknown, after: unknown): Patch | undefined {
  if (Object.is(before, after)) return undefined;
  let patch: Patch;
  if (Array.isArray(before) && Array.isArray(after)) {
    const length = before.length === after.length ? undefined : after.length;
    patch = { at: changesAt([...after.keys()], before, after), length };
  } else if (isObject(before) && isObject(after)) {
    const keys = keysOf(after);
    const isSame = JSON.stringify(keys) === JSON.stringify(keysOf(before));
    patch = { at: changesAt(keys, before, after), keys: isSame ? undefined : keys };
  } else return { to: after };
  const count = Object.keys(patch.at).length;
  if (count === 0 && patch.length === undefined && !patch.keys) return undefined;
  return count > MANY && JSON.stringify(patch).length > JSON.stringify(after).length ? { to: after } : patch;
}

export function patched(before: unknown, patch: Patch | undefined): unknown {
  if (!patch) return before;
  if ('to' in patch) return patch.to;
  const inside = (key: string | number): unknown =>
    patched(valueAt(before, [key]), valueAt(patch.at, [key]) as Patch | undefined);
  if (isObject(before)) return Object.fromEntries((patch.keys ?? keysOf(before)).map((key) => [key, inside(key)]));
  if (!Array.isArray(before) || (patch.length ?? 0) > before.length + Object.keys(patch.at).length)
    return refuse([], 'The change does not fit the version that it was made from.');
  return Array.from({ length: patch.length ?? before.length }, (_, k) => inside(k) ?? null);
}
