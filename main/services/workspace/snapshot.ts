import { getContent } from '#db/contents.ts';
import { getVersion, itemsInFolder, type Version } from '#db/items.ts';
import { findRuns, type Run } from '#db/runs.ts';
import type { Store } from '#db/store.ts';
import type { JsonObject } from '#engine/foundation/documents/json.ts';
import { Memo } from './memo.ts';

export const keyOf = ({ item, version }: Pick<Version, 'item' | 'version'>): string => `${item} ${version}`;

/** A paid and an incurred triangle often share a name, and differ only by folder. */
export const labelOf = ({ kind, folder, name }: Pick<Version, 'kind' | 'folder' | 'name'>): string =>
  kind === 'triangle' && folder ? `${folder} / ${name}` : name;

/** The workspace as it stood when each part was first read, so that an edit cannot get halfway into a long job. */
export class Snapshot {
  readonly store: Store;
  private readonly versions = new Memo<Version>();
  private readonly folders = new Memo<Version[]>();
  private readonly contents = new Memo<unknown>();
  private readonly runs = new Memo<Run | undefined>();

  constructor(store: Store) {
    this.store = store;
  }

  version(item: number, version?: number): Version {
    return this.versions.get(`${item} ${version}`, () => getVersion(this.store, item, version));
  }

  folder(name: string): Version[] {
    return this.folders.get(name, () => itemsInFolder(this.store, 'triangle', name));
  }

  content(hash: string): unknown {
    return this.contents.get(hash, () => getContent(this.store, hash));
  }

  /** What running an item runs, links and all. A triangle's run is its plain review. */
  document({ item, version, kind, name, content }: Version): JsonObject {
    if (kind === 'triangle') return { kind: 'reserve', name, triangle: { fromItem: item, version } };
    return { ...(this.content(content) as JsonObject), name };
  }

  latestRun(item: number): Run | undefined {
    return this.runs.get(String(item), () => findRuns(this.store, { item, limit: 1 }).at(0));
  }

  /** The run that a signed close stands for, whatever has happened to its data since. */
  signedRun({ item, kind }: Version): Run | undefined {
    return kind === 'close' ? signedRun(this.store, item) : undefined;
  }
}

/** While it stands, this run is the close, whatever is edited or imported since. */
export function signedRun(store: Store, item: number): Run | undefined {
  return findRuns(store, { item, status: 'signed-off', limit: 1 })[0];
}
