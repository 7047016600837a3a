import { putBody, putRevision } from '#db/contents.ts';
import type { Version } from '#db/items.ts';
import { type Lineage, stampOf } from '#db/lineage.ts';
import { sha256, type Store } from '#db/store.ts';
import type { Incoming } from './archive-identity.ts';

/**
 * `reused`: the item had this version. `updated`: it continues from the current one, and becomes current.
 * `older` and `diverged`: it is stored, and the current one stays. The first came before that; the second beside it.
 */
export type Placement = 'reused' | 'updated' | 'older' | 'diverged';

type State = Pick<Version, 'name' | 'folder' | 'content'>;

const sameState = (a: State, b: State): boolean =>
  a.content === b.content && a.name === b.name && a.folder === b.folder;

/** Adds an archive's versions to one item, without losing an edit made here and without going back. */
export class VersionMerger {
  /** Not always the last version, until `finish`. */
  current?: Version;
  private readonly store: Store;
  private readonly lineage: Lineage;
  private readonly isNew: boolean;
  /** Stands in for the ancestors that an archive of format 1 does not name. */
  private readonly earlierStamps: string[] = [];

  constructor(store: Store, lineage: Lineage) {
    this.store = store;
    this.lineage = lineage;
    this.current = lineage.latest;
    this.isNew = !this.current;
  }

  /** Gives the version here that stands for the incoming one. */
  place(incoming: Incoming): { version: Version; placement: Placement } {
    const stamp = stampOf(incoming);
    const ancestors = incoming.ancestors ?? [...this.earlierStamps];
    this.earlierStamps.push(stamp);
    const known = this.lineage.versionStamped(stamp);
    if (known) return { version: known, placement: 'reused' };

    const state = { ...incoming, content: sha256(incoming.body) };
    const isCurrent = this.current && sameState(this.current, state);
    const relation = isCurrent ? 'reused' : this.relationOf(incoming, new Set(ancestors));
    const same = isCurrent ? this.current : this.lineage.versions.findLast((own) => sameState(own, state));
    if (same && relation !== 'updated') {
      this.lineage.noteArrival(same, stamp, ancestors);
      return { version: same, placement: 'reused' };
    }
    const version = this.add(incoming, relation);
    for (const own of new Set([stamp, stampOf(version)])) this.lineage.noteArrival(version, own, ancestors);
    if (relation === 'updated') this.current = version;
    return { version, placement: relation };
  }

  /** An item's current version is its last, so one that stays current is written again. */
  finish(): void {
    const { current, lineage } = this;
    const last = lineage.latest;
    if (!current || !last || last === current) return;
    const note = `Version ${current.version} again: it stays current after an import`;
    this.current = { ...current, version: last.version + 1, note };
    lineage.add(this.current, 'keep');
  }

  private relationOf(incoming: Incoming, ancestors: Set<string>): Placement {
    const { current, lineage } = this;
    if (!current || (this.isNew && incoming.current)) return 'updated';
    if (lineage.ancestorsOf(current).has(stampOf(incoming))) return 'older';
    const follows = (version: Version): boolean => lineage.stampsOf(version).some((stamp) => ancestors.has(stamp));
    if (follows(current)) return 'updated';
    const isLater = incoming.time > current.time;
    if (isLater && lineage.versions.some((own) => sameState(own, current) && follows(own))) return 'updated';
    // Where one side names no ancestors, only numbers and times can tell.
    if (!isLater) return incoming.version < current.version ? 'older' : 'diverged';
    const isUnedited = lineage.isImported(current) || lineage.versions.length === 1;
    return !incoming.ancestors && isUnedited && incoming.version > current.version ? 'updated' : 'diverged';
  }

  /** The archive's number where it is free, so that a report names the same version in both workspaces. */
  private numberFor({ version }: Incoming, placement: Placement): number {
    const isFree = this.lineage.versions.every((own) => own.version !== version);
    if (placement !== 'updated' && isFree) return version;
    return Math.max(version, (this.lineage.latest?.version ?? 0) + 1);
  }

  private add(incoming: Incoming, placement: Placement): Version {
    const { store, current, lineage } = this;
    const { kind, name, folder, note, user, time, body } = incoming;
    const version: Version = {
      item: lineage.item,
      version: this.numberFor(incoming, placement),
      kind,
      name,
      folder,
      archived: current?.archived ?? 0,
      content: current ? putRevision(store, body, current.content) : putBody(store, body),
      note,
      user,
      time,
    };
    lineage.add(version, 'import');
    return version;
  }
}
