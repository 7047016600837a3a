import { getContent } from '#db/contents.ts';
import { getVersion, saveItem, type Version, versionsOf } from '#db/items.ts';
import type { Store } from '#db/store.ts';
import { type Difference, differences } from '#engine/foundation/documents/json.ts';
import { merge } from '#engine/foundation/edits/merge.ts';

// The notes of an item's versions are the only record of whether a conflict is open.
const REPLACED = 'Conflict: replaces an edit made meanwhile by ';
const SETTLED = 'Conflict settled: ';

const LISTED = 5;

export const contentOf = (store: Store, item: number, version?: number): unknown =>
  getContent(store, getVersion(store, item, version).content);

/** Stores the places in conflict as a version of their own, so that they can be taken back alone. */
export function saveConflict(store: Store, item: number, content: unknown, earlierUser: string): Version {
  return saveItem(store, item, { content, note: REPLACED + earlierUser });
}

/** The versions that replaced another's edit since a conflict was last settled, newest first. */
function unsettled(store: Store, item: number): Version[] {
  const versions = versionsOf(store, item);
  const settled = versions.find(({ note }) => note.startsWith(SETTLED))?.version ?? 1;
  return versions.filter(({ version, note }) => version > settled && note.startsWith(REPLACED));
}

export interface Conflict {
  version: number;
  earlierUser: string;
  laterUser: string;
  count: number;
  /** The first few. */
  places: Difference[];
}

export function conflictsOf(store: Store, item: number): Conflict[] {
  return unsettled(store, item).map(({ version, user, note }) => {
    const places = differences(contentOf(store, item, version - 1), contentOf(store, item, version));
    return {
      version,
      earlierUser: note.slice(REPLACED.length),
      laterUser: user,
      count: places.length,
      places: places.slice(0, LISTED),
    };
  });
}

/** Taking the earlier edits changes only the places in conflict. */
export function settleConflicts(store: Store, item: number, keep: 'earlier' | 'later'): Version {
  return store.write(() => {
    const open = unsettled(store, item);
    if (open.length === 0) return getVersion(store, item);
    const takeBack = (content: unknown, { version }: Version): unknown =>
      merge(contentOf(store, item, version), contentOf(store, item, version - 1), content);
    const content = keep === 'earlier' ? open.reduce(takeBack, contentOf(store, item)) : undefined;
    return saveItem(store, item, { content, note: `${SETTLED}the ${keep} edit stands`, evenIfSame: true });
  });
}
