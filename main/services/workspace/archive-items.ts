import { nextItemId } from '#db/items.ts';
import { Lineage } from '#db/lineage.ts';
import type { Store } from '#db/store.ts';
import { findAll, withValue } from '#engine/foundation/documents/json.ts';
import { isLink, type Link } from '#engine/foundation/inputs/links.ts';
import type { Archive, ArchivedVersion } from './archive-format.ts';
import { Identities, type Incoming } from './archive-identity.ts';
import { type Placement, VersionMerger } from './archive-versions.ts';
import { LEFT_BEHIND } from './links.ts';

export interface ImportedItem {
  /** Its number here. */
  item: number;
  kind: string;
  name: string;
  folder: string;
  outcome: Placement | 'added';
  /** Its name and folder before the import, if that changed them. */
  formerly?: { name: string; folder: string };
  /** For `diverged`, the number here of the archive's version. */
  theirVersion?: number;
  /** It was added beside another item of its kind, folder and name. */
  namesake?: true;
  /** It links to something that the archive lacks. */
  brokenLinks?: true;
  /** For a close, how many agreements, queries and answers arrived. */
  remarksAdded?: number;
}

/** Of an item's several versions, the one that the user most needs to hear of comes first. */
const BY_WEIGHT: Placement[] = ['diverged', 'updated', 'older', 'reused'];

const linksIn = (body: string): Link[] => findAll(JSON.parse(body), isLink).map(({ value }) => value);

const isBroken = (link: Link): boolean =>
  ('fromItem' in link && link.fromItem === LEFT_BEHIND) || ('fromRun' in link && link.fromRun === LEFT_BEHIND);

/** Brings an archive's items into a workspace, and knows each archive number's counterpart there. */
export class ItemMerger {
  private readonly store: Store;
  private readonly contents: Archive['contents'];
  private readonly histories: Map<number, ArchivedVersion[]>;
  private readonly identities: Identities;
  private readonly runs: Map<number, number>;
  private readonly lineages = new Map<number, Lineage>();
  private readonly versions = new Map<string, number>();
  private readonly started = new Set<number>();
  private readonly merged = new Map<number, ImportedItem>();
  private nextItem: number;

  constructor(store: Store, { contents, versions }: Archive, runs: Map<number, number>) {
    this.store = store;
    this.contents = contents;
    this.histories = Map.groupBy(versions, ({ item }) => item);
    this.identities = new Identities(store);
    this.runs = runs;
    this.nextItem = nextItemId(store);
  }

  /** Gives what became of each item, by its number in the archive. */
  mergeAll(): Map<number, ImportedItem> {
    for (const [item, history] of this.histories) {
      const related = this.identities.related(history);
      if (related) this.lineages.set(item, related);
    }
    for (const item of this.histories.keys()) this.merge(item);
    return this.merged;
  }

  runHere(run: number): number {
    return this.runs.get(run) ?? LEFT_BEHIND;
  }

  itemHere(item: number): number {
    return this.histories.has(item) ? this.lineageOf(item).item : LEFT_BEHIND;
  }

  versionHere(item: number, version: number): number {
    return this.versions.get(`${item} ${version}`) ?? LEFT_BEHIND;
  }

  /** A new item, unless it has been found to be one that is here. */
  private lineageOf(item: number): Lineage {
    const lineage = this.lineages.get(item) ?? new Lineage(this.store, this.nextItem++);
    this.lineages.set(item, lineage);
    return lineage;
  }

  private linkHere(link: Link): Link {
    if ('fromItem' in link) {
      if (typeof link.version !== 'number') return { ...link, fromItem: this.itemHere(link.fromItem) };
      const version = this.versionHere(link.fromItem, link.version);
      return { ...link, fromItem: version === LEFT_BEHIND ? LEFT_BEHIND : this.itemHere(link.fromItem), version };
    }
    return 'fromRun' in link ? { ...link, fromRun: this.runHere(link.fromRun) } : link;
  }

  private renumbered(version: ArchivedVersion): Incoming {
    const body = this.contents[version.content];
    const original: unknown = JSON.parse(body);
    const links = findAll(original, isLink);
    const content = links.reduce((own, { path, value }) => withValue(own, path, this.linkHere(value)), original);
    return { ...version, body: links.length ? JSON.stringify(content) : body };
  }

  /** What an item links to comes first, since its content can be compared only once its links are renumbered. */
  private merge(item: number): void {
    const history = this.histories.get(item);
    if (!history || this.started.has(item)) return;
    this.started.add(item);
    for (const link of history.flatMap(({ content }) => linksIn(this.contents[content])))
      if ('fromItem' in link) this.merge(link.fromItem);
    if (!this.lineages.has(item)) {
      const twin = this.identities.twin(history.map((version) => this.renumbered(version)));
      // An item that links to itself has been given a number by now.
      if (twin && !this.lineages.has(item)) this.lineages.set(item, twin);
    }
    this.merged.set(item, this.mergeHistory(history, this.lineageOf(item)));
  }

  private mergeHistory(history: ArchivedVersion[], lineage: Lineage): ImportedItem {
    const isNew = lineage.versions.length === 0;
    const before = lineage.latest;
    const merger = new VersionMerger(this.store, lineage);
    const placed = history.map((given) => {
      const incoming = this.renumbered(given);
      const { version, placement } = merger.place(incoming);
      this.versions.set(`${given.item} ${given.version}`, version.version);
      return { version, placement, isBroken: placement !== 'reused' && linksIn(incoming.body).some(isBroken) };
    });
    merger.finish();
    const [chief] = placed.toReversed().sort((a, b) => BY_WEIGHT.indexOf(a.placement) - BY_WEIGHT.indexOf(b.placement));
    const current = merger.current ?? chief.version;
    const outcome = isNew ? 'added' : chief.placement;
    const isMoved = before && (before.name !== current.name || before.folder !== current.folder);
    return {
      item: lineage.item,
      kind: current.kind,
      name: current.name,
      folder: current.folder,
      outcome,
      formerly: isMoved ? { name: before.name, folder: before.folder } : undefined,
      theirVersion: outcome === 'diverged' ? chief.version.version : undefined,
      namesake: (isNew && this.identities.namesakes(current).length > 0) || undefined,
      brokenLinks: placed.some((own) => own.isBroken) || undefined,
    };
  }
}
