import { getContent } from '#db/contents.ts';
import { type Version, versionAt } from '#db/items.ts';
import { headOf } from '#db/log.ts';
import { getRun, type Run, sourcesOf } from '#db/runs.ts';
import type { Store } from '#db/store.ts';
import { WorkspaceError } from '#db/workspace-error.ts';
import { findAll } from '#engine/foundation/documents/json.ts';
import { isLink } from '#engine/foundation/inputs/links.ts';
import { Links } from './links.ts';
import { Memo } from './memo.ts';

const linkedFolders = new Memo<string[]>(20_000);

/** Judges runs against one state of the workspace, each once. */
class Judge {
  readonly head: string;
  private readonly store: Store;
  private readonly links: Links;
  private readonly verdicts = new Memo<boolean>();

  constructor(store: Store, head: string) {
    this.head = head;
    this.store = store;
    this.links = new Links(store);
  }

  isOutdated(run: Run): boolean {
    return this.verdicts.get(String(run.id), () => {
      const { snapshot } = this.links;
      const used = sourcesOf(run).flatMap((own) => ('item' in own ? snapshot.version(own.item, own.version) : []));
      if (run.item === null) return this.hasDocumentChanged(run, used);
      const version = snapshot.version(run.item);
      if (snapshot.signedRun(version)?.id === run.id) return false;
      // Following links is the costly part, and is spared where nothing that fed the run has been touched.
      const isTouched =
        used.some((then) => this.hasMoved(then) || this.hasChanged(then)) ||
        this.joiners(
          used.flatMap((own) => this.foldersOf(own)),
          used,
        ).length > 0 ||
        this.liveRuns(run, used).some((own) => this.isReplaced(own) || this.isOutdated(own) || own.kind === 'close');
      return isTouched && !this.links.isUpToDate(run, version);
    });
  }

  /** A run from the command line keeps no document to follow again, so its sources speak for it. */
  private hasDocumentChanged(run: Run, used: Version[]): boolean {
    const isPinned = ({ item, version }: Version): boolean =>
      version < (versionAt(this.store, item, run.time)?.version ?? 0);
    const hasNewFigures = (own: Run): boolean => {
      const latest = this.links.snapshot.latestRun(Number(own.item));
      return latest?.result !== own.result || this.isOutdated(latest);
    };
    return (
      used.some((then) => this.hasChanged(then) && !isPinned(then)) ||
      this.liveRuns(run, used).some(hasNewFigures) ||
      this.hasFolderChanged(run, used)
    );
  }

  /** A batch that took every triangle of one folder is taken to have linked to that folder. */
  private hasFolderChanged({ kind, time }: Run, used: Version[]): boolean {
    const folders = [...new Set(used.map(({ folder }) => folder))];
    if (kind !== 'reserve-batch' || folders.length !== 1) return false;
    const joiners = this.joiners(folders, used);
    const wasThere = ({ item, folder }: Version): boolean => {
      const then = versionAt(this.store, item, time);
      return then !== undefined && then.time < time && then.folder === folder && !then.archived;
    };
    return !joiners.some(wasThere) && (joiners.length > 0 || used.some((then) => this.hasMoved(then)));
  }

  private hasChanged(then: Version): boolean {
    return this.links.snapshot.version(then.item).content !== then.content;
  }

  private hasMoved(then: Version): boolean {
    const now = this.links.snapshot.version(then.item);
    return now.folder !== then.folder || now.archived !== then.archived;
  }

  private isReplaced({ id, item }: Run): boolean {
    return this.links.snapshot.latestRun(Number(item))?.id !== id;
  }

  /** Those reached through their item. The others are pins. */
  private liveRuns(run: Run, used: Version[]): Run[] {
    const items = new Set(used.map(({ item }) => item));
    const runs = sourcesOf(run).flatMap((own) => ('run' in own ? getRun(this.store, own.run) : []));
    return runs.filter(({ item }) => item !== null && item !== run.item && items.has(item));
  }

  private foldersOf({ kind, content }: Version): string[] {
    if (kind === 'triangle') return [];
    return linkedFolders.get(content, () =>
      findAll(getContent(this.store, content), isLink).flatMap(({ value }) =>
        'fromFolder' in value ? value.fromFolder : [],
      ),
    );
  }

  private joiners(folders: string[], used: Version[]): Version[] {
    const items = new Set(used.map(({ item }) => item));
    return folders.flatMap((folder) => this.links.snapshot.folder(folder)).filter(({ item }) => !items.has(item));
  }
}

const judges = new WeakMap<Store, Judge>();

/** Whether the input that the run would have now differs from the one that it had. */
export function isOutdated(store: Store, run: Run): boolean {
  const { hash } = headOf(store);
  const known = judges.get(store);
  const judge = known?.head === hash ? known : new Judge(store, hash);
  judges.set(store, judge);
  try {
    return judge.isOutdated(run);
  } catch (error) {
    // A run with a damaged source is still listed, and cannot be vouched for.
    if (error instanceof WorkspaceError) return true;
    throw error;
  }
}
