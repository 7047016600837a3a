import { getContent } from '#db/contents.ts';
import { listItems, type Version } from '#db/items.ts';
import { Lineage, stampOf } from '#db/lineage.ts';
import { sha256, type Store } from '#db/store.ts';
import { findAll } from '#engine/foundation/documents/json.ts';
import { isLink } from '#engine/foundation/inputs/links.ts';
import type { ArchivedVersion } from './archive-format.ts';
import { mostlyAgree, readTriangle } from './triangle-cells.ts';

/** A version from an archive, with its content as it would be here: its links renumbered. */
export type Incoming = ArchivedVersion & { body: string };

const placeOf = ({ kind, folder, name }: Pick<Version, 'kind' | 'folder' | 'name'>): string =>
  JSON.stringify([kind, folder, name]);

const linksOf = (content: unknown): string => JSON.stringify(findAll(content, isLink).map(({ value }) => value));

/** Whether an archive that names no ancestors could be numbering the same history. */
function fitsNumbering({ versions }: Lineage, incoming: Incoming): boolean {
  return versions.every(
    ({ version, time }) => version !== incoming.version && version < incoming.version === time < incoming.time,
  );
}

/** Finds which item of this workspace, as it was before an import, an archive's item is. */
export class Identities {
  private readonly store: Store;
  private readonly byStamp = new Map<string, Lineage[]>();
  private readonly byPlace: Map<string, { item: number }[]>;
  private readonly lineages: Map<number, Lineage>;
  private readonly taken = new Set<Lineage>();

  constructor(store: Store) {
    this.store = store;
    const items = listItems(store).sort((a, b) => a.archived - b.archived);
    this.lineages = new Map(items.map(({ item }) => [item, new Lineage(store, item)]));
    this.byPlace = Map.groupBy(
      items.filter(({ archived }) => !archived),
      placeOf,
    );
    for (const lineage of this.lineages.values())
      for (const stamp of lineage.everyStamp()) this.byStamp.set(stamp, [...(this.byStamp.get(stamp) ?? []), lineage]);
  }

  /** The item that shares a history with these versions. Format 1 made duplicates, of which the closest is taken. */
  related(versions: ArchivedVersion[]): Lineage | undefined {
    const own = versions.map(stampOf);
    const stamps = new Set([...own, ...versions.flatMap(({ ancestors = [] }) => ancestors)]);
    const shared = Map.groupBy(
      [...stamps].flatMap((stamp) => this.byStamp.get(stamp) ?? []),
      (lineage) => lineage,
    );
    const ranked = [...shared].map(([lineage, { length }]) => ({
      lineage,
      held: own.filter((stamp) => lineage.versionStamped(stamp)).length,
      shared: length,
      free: Number(!this.taken.has(lineage)),
    }));
    ranked.sort((a, b) => b.held - a.held || b.shared - a.shared || b.free - a.free);
    return this.take(ranked[0]?.lineage);
  }

  /** The item of the same kind, folder and name that holds the same thing, though it was made separately. */
  twin(versions: Incoming[]): Lineage | undefined {
    const pairs = versions.flatMap((incoming) => this.namesakes(incoming).map((lineage) => ({ incoming, lineage })));
    const same = pairs.find(({ incoming, lineage }) => {
      const hash = sha256(incoming.body);
      return lineage.versions.some(({ content }) => content === hash);
    });
    return this.take((same ?? pairs.find(({ incoming, lineage }) => this.resembles(lineage, incoming)))?.lineage);
  }

  /** Those that no other item of the archive has turned out to be. */
  namesakes(version: ArchivedVersion): Lineage[] {
    const items = this.byPlace.get(placeOf(version)) ?? [];
    return items.flatMap(({ item }) => this.lineages.get(item) ?? []).filter((lineage) => !this.taken.has(lineage));
  }

  private resembles(lineage: Lineage, incoming: Incoming): boolean {
    const here = lineage.latest && getContent(this.store, lineage.latest.content);
    const there: unknown = JSON.parse(incoming.body);
    if (incoming.kind === 'triangle') return mostlyAgree(readTriangle(here), readTriangle(there));
    const links = linksOf(there);
    return !incoming.ancestors && links !== '[]' && links === linksOf(here) && fitsNumbering(lineage, incoming);
  }

  private take(lineage?: Lineage): Lineage | undefined {
    if (lineage) this.taken.add(lineage);
    return lineage;
  }
}
