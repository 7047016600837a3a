import { putBody, putRevision } from './contents.ts';
import { append } from './log.ts';
import type { Store } from './store.ts';
import { WorkspaceError } from './workspace-error.ts';

/** One version of a triangle, curve, recipe or analysis. `kind` is one of the first three, or the analysis's own. */
export interface Version {
  item: number;
  version: number;
  kind: string;
  name: string;
  folder: string;
  archived: 0 | 1;
  /** The content's hash. */
  content: string;
  note: string;
  user: string;
  time: string;
}

export type ItemSummary = Pick<Version, 'item' | 'version' | 'kind' | 'name' | 'folder' | 'archived'>;

export interface Draft {
  name?: string;
  folder?: string;
  archived?: boolean;
  content?: unknown;
  note?: string;
  /** Adds a version for its note alone. */
  evenIfSame?: boolean;
}

export function listItems(store: Store): ItemSummary[] {
  return store.all('SELECT item, version, kind, name, folder, archived FROM items ORDER BY item');
}

export function itemsInFolder(store: Store, kind: string, folder: string): Version[] {
  return store.all('SELECT * FROM items WHERE kind = ? AND folder = ? AND NOT archived ORDER BY item', kind, folder);
}

/** Newest first: all, or a page of those numbered below `before`. */
export function versionsOf(
  store: Store,
  item: number,
  { before = Number.MAX_SAFE_INTEGER, limit = -1 }: { before?: number; limit?: number } = {},
): Version[] {
  return store.all(
    'SELECT * FROM versions WHERE item = ? AND version < ? ORDER BY version DESC LIMIT ?',
    item,
    before,
    limit,
  );
}

/** The last that had been saved by this time, or else the first. */
export function versionAt(store: Store, item: number, time: string): Version | undefined {
  const query = 'SELECT * FROM versions WHERE item = ? ORDER BY iif(time <= ?, -version, version) LIMIT 1';
  return store.get(query, item, time);
}

/** The latest, unless a number is given. */
export function getVersion(store: Store, item: number, version?: number): Version {
  const found = store.get<Version>(
    'SELECT * FROM versions WHERE item = ? AND version = coalesce(?, version) ORDER BY version DESC LIMIT 1',
    item,
    version ?? null,
  );
  if (found) return found;
  throw new WorkspaceError('missing', `This workspace has no item ${item}${version ? ` in version ${version}` : ''}.`);
}

export function nextItemId(store: Store): number {
  return (store.get<{ most: number | null }>('SELECT max(item) AS most FROM versions')?.most ?? 0) + 1;
}

export function createItem(
  store: Store,
  kind: string,
  { name = 'Untitled', folder = '', content = {}, note = '' }: Draft,
): Version {
  return store.write(() => {
    const created: Version = {
      item: nextItemId(store),
      version: 1,
      kind,
      name,
      folder,
      archived: 0,
      content: putBody(store, JSON.stringify(content)),
      note,
      user: store.user,
      time: new Date().toISOString(),
    };
    append(store, 'versions', 'create', { ...created });
    return created;
  });
}

/** Another workspace tells an item's versions apart by their times, so two saves never share a millisecond. */
function timeAfter(previous: string): string {
  const now = Date.now();
  const behind = Date.parse(previous) - now;
  return new Date(behind >= 0 && behind < 1000 ? now + behind + 1 : now).toISOString();
}

/** Adds a version, unless nothing differs. With `base`, refuses to write over a change made elsewhere since that version. */
export function saveItem(store: Store, item: number, draft: Draft, base?: number): Version {
  return store.write(() => {
    const current = getVersion(store, item);
    if (
      base !== undefined &&
      draft.content !== undefined &&
      getVersion(store, item, base).content !== current.content
    ) {
      throw new WorkspaceError(
        'conflict',
        `“${current.name}” was changed elsewhere, by ${current.user}, while you were editing it.`,
      );
    }
    const { name = current.name, folder = current.folder, note = '' } = draft;
    const archived = draft.archived === undefined ? current.archived : draft.archived ? 1 : 0;
    const content =
      draft.content === undefined
        ? current.content
        : putRevision(store, JSON.stringify(draft.content), current.content);
    if (
      !draft.evenIfSame &&
      name === current.name &&
      folder === current.folder &&
      archived === current.archived &&
      content === current.content
    )
      return current;
    const saved: Version = {
      ...current,
      version: current.version + 1,
      name,
      folder,
      archived,
      content,
      note,
      user: store.user,
      time: timeAfter(current.time),
    };
    append(store, 'versions', archived === current.archived ? 'save' : archived ? 'archive' : 'unarchive', {
      ...saved,
    });
    return saved;
  });
}
