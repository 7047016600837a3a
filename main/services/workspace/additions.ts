import { getContent } from '#db/contents.ts';
import { getVersion, saveItem, type Version } from '#db/items.ts';
import { getRun } from '#db/runs.ts';
import type { Store } from '#db/store.ts';
import { type Path, refuse } from '#engine/foundation/documents/input-error.ts';
import { isObject, listOf, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import type { Addition } from '#engine/foundation/exhibits/exhibit.ts';
import { attempt } from '#engine/foundation/inputs/attempt.ts';
import { isLink, overridePath, rootOf } from '#engine/foundation/inputs/links.ts';
import { LONGEST_NAME } from '#engine/foundation/notation/names.ts';
import { analysisOf } from './analyses.ts';
import { LEFT_BEHIND } from './links.ts';

/** Where an entry of an exhibit went. */
export interface Added {
  item: number;
  itemName: string;
  name: string;
  /** False if the list had the same entry already, under `name`. */
  isNew: boolean;
}

interface Owner {
  version: Version;
  content: unknown;
  path: Path;
}

/** The item that holds a place of this item's document, at the end of any links. */
function ownerOf(store: Store, item: number, path: Path, trail: number[] = []): Owner {
  const version = getVersion(store, item);
  const content = getContent(store, version.content);
  const cannot = (why: string): never => refuse([], `Nothing was added: “${version.name}” ${why}.`);
  if (version.archived) cannot('is archived');
  if (trail.includes(item)) cannot('links back to itself');
  for (let depth = 1; depth <= path.length; depth++) {
    const [link, rest] = [valueAt(content, path.slice(0, depth)), path.slice(depth)];
    if (link === undefined && depth < path.length) cannot(`no longer has a ${path[depth - 1]}`);
    if (!isLink(link)) continue;
    const what = `takes its ${path[depth - 1]}`;
    if (!('fromItem' in link) || link.version !== undefined || rootOf(link.path) === 'result')
      return cannot(`${what} from a stored run or version, which cannot change. Link it to an analysis, or unlink it`);
    if (link.fromItem === LEFT_BEHIND) cannot(`${what} from something that did not come with its archive`);
    if (Object.keys(link.with ?? {}).some((key) => !rest.length || overridePath(key)[0] === rest[0]))
      cannot(`${what} from elsewhere, with changes of its own. Drop those, or unlink it`);
    const inner = link.path ? overridePath(link.path).slice(rootOf(link.path) ? 1 : 0) : [];
    return ownerOf(store, link.fromItem, [...inner, ...rest], [...trail, item]);
  }
  return { version, content, path };
}

/** Without its name, and whatever the order of its fields. */
function termsOf(entry: unknown): string {
  return JSON.stringify(withValue(entry, ['name'], undefined), (_, own: unknown) =>
    isObject(own) ? Object.fromEntries(Object.entries(own).sort(([a], [b]) => (a < b ? -1 : 1))) : own,
  );
}

/** Appends what a run's exhibit offers to the list that the run's analysis has now, as a new version. */
export function addFromRun(store: Store, id: number, { entry, path, value }: Addition): Added {
  const from =
    getRun(store, id).item ??
    refuse(
      [],
      `Run ${id} belongs to no analysis that could take the ${entry}. Choose More, then “Start a new analysis from this run”.`,
    );
  const { version, content, path: place } = ownerOf(store, from, path);
  const list = listOf(valueAt(content, place));
  const where = { item: version.item, itemName: version.name };
  const same = list.find((own) => termsOf(own) === termsOf(value));
  if (same) return { ...where, name: String(valueAt(same, ['name'])), isNew: false };
  const taken = new Set(list.map((own) => valueAt(own, ['name'])));
  let { name } = value;
  for (let k = 2; taken.has(name); k++) name = `${value.name.slice(0, LONGEST_NAME - 8)} (${k})`;
  const longer = withValue(content, place, [...list, { ...value, name }]);
  const analysis = analysisOf({ kind: version.kind });
  const faults = (analysis && attempt(analysis.schema, longer).error?.issues) ?? [];
  if (faults.some((fault) => fault.code === 'too_big' && fault.path.join() === place.join()))
    refuse([], `Nothing was added: “${version.name}” has no room for another ${entry}. Remove one first.`);
  saveItem(store, version.item, { content: longer, note: `Added the ${entry} “${name}” from run ${id}` });
  return { ...where, name, isNew: true };
}
