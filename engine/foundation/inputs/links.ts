import type { Path } from '../documents/input-error.ts';
import { isObject, valueAt } from '../documents/json.ts';

/** Stands in a document for something stored in the workspace, and is replaced by it before a run. */
export type Link =
  { fromItem: number; version?: number; path?: string } | { fromRun: number; path: string } | { fromFolder: string };

export function isLink(value: unknown): value is Link {
  if (!isObject(value)) return false;
  return (
    typeof value.fromItem === 'number' || typeof value.fromRun === 'number' || typeof value.fromFolder === 'string'
  );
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
}

/** What a link's source says that its figures are of. */
export interface Scope {
  currency?: string;
  segment?: string;
}

const WITHOUT_AMOUNTS = /pattern|development|sigma|factor|frequency|structureSd|expectedClaims/i;

export function scopeOf(source: unknown, path = ''): Scope {
  const { currency, segment } = source as Scope;
  return { currency: WITHOUT_AMOUNTS.test(path) ? undefined : currency, segment };
}

/** Why a source does not belong at this place: it is in another currency, or of another segment. */
export function mismatchOf(document: unknown, path: Path, scope: Scope = {}): string | undefined {
  const own = {
    currency: valueAt(document, ['currency']),
    segment: valueAt(document, [...path.slice(0, -1), 'segment']),
  };
  const key = (['currency', 'segment'] as const).find((name) => own[name] && scope[name] && own[name] !== scope[name]);
  return key && `its source has the ${key} "${scope[key]}", not "${String(own[key])}": make them agree, or unlink it`;
}

export const fromRun = (kind: string, path: string, label?: string): LinkOffer => ({ from: 'run', kind, path, label });
export const fromItem = (kind: string, path?: string): LinkOffer => ({ from: 'item', kind, path });
