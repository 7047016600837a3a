import type { Version } from './items.ts';
import { append, hashOf } from './log.ts';
import type { Store } from './store.ts';

/** Says that a version here is the one that an archive brought under `stamp`, and what that one came after. */
interface Arrival {
  version: number;
  stamp: string;
  /** Stamps, as JSON. */
  ancestors: string;
}

type Stamped = Pick<Version, 'kind' | 'name' | 'folder' | 'user' | 'time' | 'content'>;

/**
 * Names a version in any workspace. An analysis's content is left out, since its links are renumbered on the way.
 * A triangle's is not, since one file can make many in the same millisecond.
 */
export function stampOf(version: Stamped): string {
  const columns = ['kind', 'name', 'folder', 'user', 'time', ...(version.kind === 'triangle' ? ['content'] : [])];
  return hashOf(version, columns).slice(0, 16);
}

const ancestorsIn = (arrival: Arrival): string[] => JSON.parse(arrival.ancestors) as string[];

/** An item's versions, with what is known of their history in other workspaces. */
export class Lineage {
  readonly item: number;
  /** In the order of their writing here. A version that is written again keeps its stamp. */
  readonly versions: Version[];
  private readonly store: Store;
  private readonly stamps: Map<number, string>;
  private readonly arrivals: Arrival[];

  constructor(store: Store, item: number) {
    this.store = store;
    this.item = item;
    this.versions = store.all('SELECT * FROM versions WHERE item = ? ORDER BY id', item);
    this.stamps = new Map(this.versions.map((version) => [version.version, stampOf(version)]));
    this.arrivals = store.format < 2 ? [] : store.all('SELECT * FROM arrivals WHERE item = ?', item);
  }

  get latest(): Version | undefined {
    return this.versions.reduce<Version | undefined>((a, b) => (a && a.version > b.version ? a : b), undefined);
  }

  /** Every stamp that belongs to this item, whether or not its version is here. */
  everyStamp(): Set<string> {
    const brought = this.arrivals.flatMap((arrival) => [arrival.stamp, ...ancestorsIn(arrival)]);
    return new Set([...this.stamps.values(), ...brought]);
  }

  versionStamped(stamp: string): Version | undefined {
    const arrival = this.arrivals.find((own) => own.stamp === stamp);
    return this.versions.find(({ version }) => version === arrival?.version || this.stamps.get(version) === stamp);
  }

  private arrivalsOf(stamps: Set<string | undefined>): Arrival[] {
    return this.arrivals.filter(({ version }) => stamps.has(this.stamps.get(version)));
  }

  /** Its own, and those of versions from elsewhere that were found to be the same. */
  stampsOf(version: Version): string[] {
    const own = stampOf(version);
    return [own, ...this.arrivalsOf(new Set([own])).map(({ stamp }) => stamp)];
  }

  isImported(version: Version): boolean {
    const own = stampOf(version);
    return this.arrivals.some(({ stamp }) => stamp === own);
  }

  /** What its author had before them: for a version made here, all that the item then held. */
  ancestorsOf(version: Version): Set<string> {
    const own = stampOf(version);
    const written = [...this.stamps.values()];
    const earlier = this.isImported(version) ? [] : written.slice(0, written.indexOf(own));
    const brought = this.arrivalsOf(new Set([...earlier, own]));
    const ancestors = new Set([...earlier, ...brought.flatMap((arrival) => [arrival.stamp, ...ancestorsIn(arrival)])]);
    ancestors.delete(own);
    return ancestors;
  }

  add(version: Version, action: string): void {
    append(this.store, 'versions', action, { ...version });
    this.versions.push(version);
    this.stamps.set(version.version, stampOf(version));
  }

  noteArrival({ version }: Version, stamp: string, ancestors: string[]): void {
    const arrival = { item: this.item, version, stamp, ancestors: JSON.stringify(ancestors) };
    append(this.store, 'arrivals', 'identify', arrival);
    this.arrivals.push(arrival);
  }
}
