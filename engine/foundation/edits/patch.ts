import { refuse } from '../documents/input-error.ts';
import { isObject, type JsonObject, valueAt } from '../documents/json.ts';

/** One change that many entries of a list share, as when a line is renamed in a table of events. */
interface Shared {
  patch: Patch;
  places: number[];
}

/** What turns one value into another: the new value, or changes inside it with a list's new length or an object's new keys. */
export type Patch =
  { to: unknown } | { at: Record<string, Patch>; shared?: Shared[]; length?: number; keys?: string[] };

/** Beyond this many changes, a value may be shorter than their description. */
const MANY = 8;

const keysOf = (object: JsonObject): string[] => Object.keys(object).filter((key) => object[key] !== undefined);

function listPatch(before: unknown[], after: unknown[]): Patch | undefined {
  const changes: [number, Patch][] = [];
  for (let k = 0; k < after.length; k++) {
    const patch = patchOf(k < before.length ? (before[k] ?? null) : undefined, after[k] ?? null);
    if (patch) changes.push([k, patch]);
  }
  const length = before.length === after.length ? undefined : after.length;
  if (changes.length <= MANY)
    return changes.length || length !== undefined ? { at: Object.fromEntries(changes), length } : undefined;
  const alike = [...Map.groupBy(changes, ([, patch]) => JSON.stringify(patch)).values()];
  const shared = alike
    .filter((own) => own.length > MANY)
    .map((own) => ({ patch: own[0][1], places: own.map(([k]) => k) }));
  const at = Object.fromEntries(alike.filter((own) => own.length <= MANY).flat());
  return shorter({ at, ...(shared.length > 0 && { shared }), length }, after);
}

function objectPatch(before: JsonObject, after: JsonObject): Patch | undefined {
  const [was, keys] = [keysOf(before), keysOf(after)];
  const isSame = was.length === keys.length && was.every((key, k) => key === keys[k]);
  const changes: [string, Patch][] = [];
  for (const key of keys) {
    const patch = patchOf(Object.hasOwn(before, key) ? before[key] : undefined, after[key]);
    if (patch) changes.push([key, patch]);
  }
  if (changes.length === 0 && isSame) return undefined;
  const patch = { at: Object.fromEntries(changes), keys: isSame ? undefined : keys };
  return changes.length > MANY ? shorter(patch, after) : patch;
}

function shorter(patch: Patch, after: unknown): Patch {
  return JSON.stringify(patch).length > JSON.stringify(after).length ? { to: after } : patch;
}

/** Undefined if the two are written alike. The order of keys counts, since contents are known by the hash of their text. */
export function patchOf(before: unknown, after: unknown): Patch | undefined {
  if (Object.is(before, after)) return undefined;
  if (Array.isArray(before) && Array.isArray(after)) return listPatch(before, after);
  return isObject(before) && isObject(after) ? objectPatch(before, after) : { to: after };
}

export function patched(before: unknown, patch: Patch | undefined): unknown {
  if (!patch) return before;
  if ('to' in patch) return patch.to;
  const shared = new Map<string | number, Patch>();
  for (const own of patch.shared ?? []) for (const place of own.places) shared.set(place, own.patch);
  const inside = (key: string | number): unknown =>
    patched(valueAt(before, [key]), (valueAt(patch.at, [key]) as Patch | undefined) ?? shared.get(key));
  if (isObject(before)) return Object.fromEntries((patch.keys ?? keysOf(before)).map((key) => [key, inside(key)]));
  if (!Array.isArray(before) || (patch.length ?? 0) > before.length + Object.keys(patch.at).length + shared.size)
    return refuse([], 'The change does not fit the version that it was made from.');
  return Array.from({ length: patch.length ?? before.length }, (_, k) => inside(k) ?? null);
}
