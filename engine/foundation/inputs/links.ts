import { type Path, refuse } from '../documents/input-error.ts';
import { isObject, type JsonObject, listOf, valueAt, withValue } from '../documents/json.ts';

/** Stands in a document for something stored in the workspace, and is replaced by it before a run. */
export type Link = (
  { fromItem: number; version?: number; path?: string } | { fromRun: number; path?: string } | { fromFolder: string }
) & { with?: Overrides };

export type ItemLink = Extract<Link, { fromItem: number }>;

/** What a run hands to the next period as its prior, and what a link to a run means without a path. */
export const BASIS = 'result.basis';

export const isBasis = (path = ''): boolean => path === BASIS || path.startsWith(`${BASIS}.`);

/** Which side of an analysis a path leads into. Any other path leads into an item as it is stored. */
export const rootOf = (path = ''): 'input' | 'result' | undefined =>
  (['input', 'result'] as const).find((root) => root === path.split('.')[0]);

/** Values that take the place of the source's, by dotted path. Null removes one. */
export type Overrides = JsonObject;

export function isLink(value: unknown): value is Link {
  if (!isObject(value)) return false;
  return (
    typeof value.fromItem === 'number' || typeof value.fromRun === 'number' || typeof value.fromFolder === 'string'
  );
}

export const overridePath = (key: string): Path =>
  key.split('.').map((part) => (/^\d+$/.test(part) ? Number(part) : part));

/** An override of a row that the source no longer has must not be dropped, or fill the gap with blanks. */
function checkPlace(source: unknown, key: string): void {
  overridePath(key).forEach((part, depth, path) => {
    const owner = valueAt(source, path.slice(0, depth));
    const fits = typeof part === 'number' ? part <= listOf(owner).length && !isObject(owner) : isObject(owner);
    if (!fits && (owner !== undefined || typeof part === 'number'))
      refuse([], `its source has no place for the value given for "${key}"`);
  });
}

/** What a link stands for, given what its source holds. */
export function overridden(source: unknown, link: Link): unknown {
  return Object.entries(link.with ?? {}).reduce((value, [key, own]) => {
    checkPlace(value, key);
    return withValue(value, overridePath(key), own ?? undefined);
  }, source);
}

/** What a field can be taken from: runs of a kind (or stored items of a kind), and the dotted path into them. */
export interface LinkOffer {
  from: 'run' | 'item';
  kind: string;
  path?: string;
  /** Tells apart several offers from one kind. */
  label?: string;
  /** The fields beside it that the link takes the place of. */
  replaces?: string[];
  /** Of a group: its fields, each linked to its own path in the one source. */
  parts?: Record<string, Pick<LinkOffer, 'path' | 'keeps'>>;
  /** The fields inside it that are the user's own, and stay as overrides. */
  keeps?: string[];
  /** It gives rates, factors or counts, which hold in any currency. */
  anyCurrency?: true;
}

export const fromRun = (kind: string, path: string, label?: string): LinkOffer => ({ from: 'run', kind, path, label });
export const fromItem = (kind: string, path?: string): LinkOffer => ({ from: 'item', kind, path });
export const inAnyCurrency = (offer: LinkOffer): LinkOffer => ({ ...offer, anyCurrency: true });
