import { isObject } from '../documents/json.ts';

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
  /** It gives rates, factors or counts, which hold in any currency. */
  anyCurrency?: true;
}

export const fromRun = (kind: string, path: string, label?: string): LinkOffer => ({ from: 'run', kind, path, label });
export const fromItem = (kind: string, path?: string): LinkOffer => ({ from: 'item', kind, path });
export const inAnyCurrency = (offer: LinkOffer): LinkOffer => ({ ...offer, anyCurrency: true });
