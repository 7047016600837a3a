import { getContent } from '#db/contents.ts';
import type { ImportEntry } from '#db/import-entries.ts';
import { listItems, type Version, versionAt } from '#db/items.ts';
import type { Store } from '#db/store.ts';
import { curveSchema } from '#engine/foundation/curves/schema.ts';
import { valueAt } from '#engine/foundation/documents/json.ts';
import { type Field, fieldOf } from '#engine/foundation/inputs/field.ts';
import { isLink, type Link, rootOf } from '#engine/foundation/inputs/links.ts';
import { isFormula } from '#engine/foundation/triangle/formula.ts';
import { type Shape, shapeOf } from '#engine/foundation/triangle/shape.ts';
import { companySchema } from '#engine/subjects/close/company.ts';
import { formOf } from './analyses.ts';
import { numberWriter, type Wording } from './change-wording.ts';
import { documentChanges } from './document-changes.ts';
import { formulaChanges } from './formula-changes.ts';
import { labelOf } from './snapshot.ts';
import { readTriangle } from './triangle-cells.ts';
import { triangleChanges } from './triangle-changes.ts';

/** How many changes in one table are listed before they are counted instead, and how many lines there are in all. */
interface Detail {
  cells: number;
  lines: number;
}

const BRIEF: Detail = { cells: 3, lines: 6 };
/** The user did not see an archive's edits being made, so a count would tell them nothing. */
const ARRIVED: Detail = { cells: Infinity, lines: 12 };
const FULL: Detail = { cells: Infinity, lines: 1000 };

const DEEPEST = 8;

function placeChanges(before: Version, after: Version): string[] {
  return [
    before.name !== after.name && `Renamed: ${before.name} → ${after.name}`,
    before.folder !== after.folder && (after.folder ? `Moved to ${after.folder}` : `Moved out of ${before.folder}`),
    before.archived !== after.archived && (after.archived ? 'Archived' : 'Brought back'),
  ].filter((change) => typeof change === 'string');
}

function cutShort(changes: string[], most: number): string[] {
  if (changes.length <= most) return changes;
  return [...changes.slice(0, most - 1), `and ${changes.length - most + 1} more changes`];
}

/** Reads each content once for a page, and so checks it once. */
function contentReader(store: Store): (hash: string) => unknown {
  const read = new Map<string, unknown>();
  return (hash) => {
    if (!read.has(hash)) read.set(hash, getContent(store, hash));
    return read.get(hash);
  };
}

function linkNamer(store: Store): (link: Link) => string {
  const names = new Map(listItems(store).map((own) => [own.item, labelOf(own)]));
  return (link) => {
    if ('fromFolder' in link) return `folder ${link.fromFolder}`;
    if ('fromRun' in link) return `run ${link.fromRun}`;
    return (names.get(link.fromItem) ?? `item ${link.fromItem}`) + (link.version ? `, version ${link.version}` : '');
  };
}

/** A judgement's origin and age are named by the triangle as it stood when the judgement was saved. */
function axesAt(
  store: Store,
  read: (hash: string) => unknown,
  time: string,
  depth = 0,
): (triangle: unknown) => Shape | undefined {
  return (triangle) => {
    if (!isLink(triangle)) return shapeOf(readTriangle(triangle));
    const linked = 'fromItem' in triangle ? versionAt(store, triangle.fromItem, time) : undefined;
    const path = 'path' in triangle ? triangle.path?.split('.') : undefined;
    const stored = linked && valueAt(read(linked.content), path?.slice(rootOf(path.join('.')) ? 1 : 0) ?? []);
    // A formula has the axes of its first triangle. A draft's links may run in a circle.
    if (isFormula(stored)) return depth < DEEPEST ? axesAt(store, read, time, depth + 1)(stored.of[0]) : undefined;
    return linked && shapeOf(readTriangle(stored));
  };
}

/** Differences are worked out from the contents, so versions of any release have them. */
async function describer(
  store: Store,
  kind: string,
  locale: string,
): Promise<(before: Version, after: Version, detail: Detail) => string[]> {
  const form: Field =
    kind === 'curve' ? fieldOf(curveSchema) : kind === 'company' ? fieldOf(companySchema) : formOf({ kind });
  const read = contentReader(store);
  const words = { number: numberWriter(locale), link: linkNamer(store) };
  const contentChanges = (before: Version, after: Version, mostCells: number): string[] => {
    if (before.content === after.content) return [];
    const wording: Wording = { ...words, mostCells, axes: axesAt(store, read, after.time) };
    const [old, now] = [read(before.content), read(after.content)];
    const changes =
      kind === 'triangle'
        ? (formulaChanges(old, now, wording) ?? triangleChanges(old, now, wording))
        : documentChanges(form, old, now, wording);
    return changes.length ? changes : ['No value changed'];
  };
  return (before, after, { cells, lines }) => {
    const changes = [...placeChanges(before, after), ...contentChanges(before, after, cells)];
    return changes.length ? cutShort(changes, lines) : ['No value changed'];
  };
}

/**
 * What each of these versions changed, in the words of its screen. They are of one item, newest first, and
 * `oldest` is the one before the last.
 */
export async function changesOf(
  store: Store,
  versions: (Version & { imported?: ImportEntry })[],
  oldest: Version | undefined,
  locale: string,
): Promise<string[][]> {
  const describe = await describer(store, versions[0]?.kind, locale);
  return versions.map((after, k) => {
    const before = versions[k + 1] ?? oldest;
    if (!before) return [after.version === 1 ? 'Created' : 'The earliest version in this workspace'];
    return describe(before, after, after.imported ? ARRIVED : BRIEF);
  });
}

/** Value by value, between any two versions of an item. */
export async function differencesOf(store: Store, from: Version, to: Version, locale: string): Promise<string[]> {
  return (await describer(store, from.kind, locale))(from, to, FULL);
}
