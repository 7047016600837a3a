import { getContent } from '#db/contents.ts';
import { getVersion, itemsInFolder } from '#db/items.ts';
import { getRun, newerRun, type Source } from '#db/runs.ts';
import type { Store } from '#db/store.ts';
import { WorkspaceError } from '#db/workspace-error.ts';
import { CATALOGUE } from '#engine/catalogue.ts';
import { refuse, relocated } from '#engine/foundation/documents/input-error.ts';
import { findAll, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import type { Warning } from '#engine/foundation/documents/warning.ts';
import { type Field, fieldOf, fieldsAlong } from '#engine/foundation/inputs/field.ts';
import { isLink, type Link, overridden } from '#engine/foundation/inputs/links.ts';
import { mismatchOf, type Scope, scopeOf } from '#engine/foundation/inputs/scope.ts';
import { doubtsOf } from './history.ts';

const DEEPEST = 8;

/** The number in an imported link whose target did not come with it. Nothing stored has this number. */
export const LEFT_BEHIND = 0;

export interface Followed {
  value: unknown;
  label: string;
  sources: Source[];
  scope?: Scope;
  /** The same link to a later run of the same analysis, if there is one. */
  newer?: Link;
  /** The open warnings of the run that it is taken from. */
  doubts?: Warning[];
}

/** A group that was left blank in an input stands for its defaults. */
async function blankGroup(input: unknown, path: string): Promise<object | undefined> {
  const [root, ...inner] = path.split('.');
  if (root !== 'input') return undefined;
  const field = fieldsAlong(await formOf(input), input, inner)[inner.length - 1];
  return field?.type === 'group' && Object.values(field.fields).every(({ optional }) => optional) ? {} : undefined;
}

async function target(store: Store, link: Link): Promise<Followed> {
  if ('fromFolder' in link) {
    const members = itemsInFolder(store, 'triangle', link.fromFolder);
    const value = members.map(({ name, content }) => ({ name, triangle: getContent(store, content) }));
    return {
      value,
      label: `${link.fromFolder || 'No folder'} (${members.length} triangles)`,
      sources: members.map(({ item, version }) => ({ item, version })),
    };
  }
  if (('fromItem' in link ? link.fromItem : link.fromRun) === LEFT_BEHIND)
    refuse([], 'what this was linked to did not come with its archive: choose it again');
  const inside = (root: unknown, owner: string): unknown =>
    valueAt(root, link.path?.split('.') ?? []) ?? refuse([], `${owner} has no ${link.path}`);
  if ('fromItem' in link) {
    const { item, version, name, content } = getVersion(store, link.fromItem, link.version);
    const stored = getContent(store, content);
    return { value: inside(stored, `“${name}”`), label: name, sources: [{ item, version }], scope: scopeOf(stored) };
  }
  const run = getRun(store, link.fromRun);
  const input = getContent(store, run.input);
  const root = link.path?.startsWith('input') ? { input } : { result: getContent(store, run.result) };
  const newer = newerRun(store, run);
  const label = `run ${run.id}, ${run.name}`;
  return {
    value:
      valueAt(root, link.path?.split('.') ?? []) ?? (await blankGroup(input, link.path ?? '')) ?? inside(root, label),
    label,
    sources: [{ run: run.id }],
    scope: scopeOf(input),
    doubts: link.path === 'result.basis' ? [] : doubtsOf(store, run),
    newer: newer ? { ...link, fromRun: newer } : undefined,
  };
}

export async function follow(store: Store, link: Link, depth = 0): Promise<Followed> {
  if (depth > DEEPEST) refuse([], 'these links lead back to themselves');
  try {
    const found = await target(store, link);
    if ('fromFolder' in link) return { ...found, value: overridden(found.value, link) };
    const { document, sources } = await resolveLinks(store, found.value, depth + 1);
    return { ...found, value: overridden(document, link), sources: [...found.sources, ...sources] };
  } catch (error) {
    if (error instanceof WorkspaceError && error.fault === 'missing') refuse([], error.message);
    throw error;
  }
}

export interface Resolved {
  document: unknown;
  sources: Source[];
}

/** Part of a document, or one of no known kind, has no form and so no offers. */
export async function formOf(document: unknown): Promise<Field> {
  const entry = CATALOGUE.get(String(valueAt(document, ['kind'])));
  return entry ? fieldOf((await entry.load()).default.schema) : { type: 'other', title: '', help: '', optional: false };
}

/** The document with every link replaced by what it stands for, so that its run is self-contained. */
export async function resolveLinks(store: Store, given: unknown, depth = 0): Promise<Resolved> {
  let document = given;
  const sources = new Map<string, Source>();
  for (const { path, value: link } of findAll(given, isLink)) {
    const followed = await follow(store, link, depth).catch((error: unknown) => Promise.reject(relocated(error, path)));
    const mismatch = mismatchOf(await formOf(given), given, path, followed.scope);
    if (mismatch) refuse(path, mismatch);
    document = withValue(document, path, followed.value);
    for (const source of followed.sources) sources.set(JSON.stringify(source), source);
  }
  return { document, sources: [...sources.values()] };
}
