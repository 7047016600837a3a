import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createItem } from '#db/items.ts';
import { Store } from '#db/store.ts';
import { CATALOGUE, EXAMPLE_NOTE } from '#engine/catalogue.ts';
import type { Evaluation } from '#engine/evaluate.ts';
import { findAll, type JsonObject, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import type { Link } from '#engine/foundation/inputs/links.ts';
import { currentUser, homeFolder, installed } from '#main/foundation/installation.ts';
import { isFileReference, loadFiles, readDocument } from './documents.ts';
import { storeRun } from './history.ts';
import { resolveLinks } from './links.ts';

/** The example workspace's contents, in order. */
interface Manifest {
  data: { file: string; name: string; kind: 'triangle' | 'curve' }[];
  /** `links` gives, for a dotted place in the document, the earlier example whose run fills it and the path into that run. */
  analyses: {
    file: string;
    links?: Record<string, [string, string]>;
    /** Fields that a new analysis does not inherit, because they would add to the user's own figures unnoticed. */
    leaveOut?: string[];
  }[];
}

const example = (file: string): JsonObject => readDocument(installed('examples', file)) as JsonObject;
const manifest = (): Manifest => example('workspace.json') as unknown as Manifest;

/** What a new analysis starts from: its first example's settings, with the data left for the user to choose. */
export function templateOf(kind: string): JsonObject {
  if (kind === 'reserve') return { kind, diagnostics: true };
  const entry = manifest().analyses.find(({ file }) => example(file).kind === kind);
  if (!entry) return { kind };
  const document = example(entry.file);
  const dropped = [
    ...['name', 'currency', ...(entry.leaveOut ?? [])].map((key) => [key]),
    ...findAll(document, isFileReference).map(({ path }) => path),
  ];
  const comment = CATALOGUE.get(kind)?.subject === 'Reserving' ? undefined : EXAMPLE_NOTE;
  return dropped.reduce<unknown>((rest, path) => withValue(rest, path, undefined), {
    ...document,
    comment,
  }) as JsonObject;
}

async function fill(store: Store, evaluate: (document: unknown) => Promise<Evaluation>): Promise<void> {
  const { importFile } = await import('#main/foundation/import/import.ts');
  const { data, analyses } = manifest();
  const [items, runs] = [new Map<string, Link>(), new Map<string, number>()];
  for (const { file, name, kind } of data) {
    const { triangles, value } = await importFile(installed('examples', file), { as: kind }, {});
    const { item } = createItem(store, kind, {
      name,
      content: triangles?.[0].triangle ?? value,
      note: `From the example ${file}`,
    });
    items.set(file, { fromItem: item, path: kind === 'curve' ? 'spotRates' : undefined });
  }
  for (const { file, links = {} } of analyses) {
    const { name, ...original } = example(file);
    let content: unknown = original;
    for (const { path, value } of findAll(original, isFileReference))
      if (items.has(value.file)) content = withValue(content, path, items.get(value.file));
    for (const [place, [from, path]] of Object.entries(links)) {
      content = withValue(
        content,
        place.split('.').map((key) => (/^\d+$/.test(key) ? Number(key) : key)),
        { fromRun: runs.get(from), path },
      );
    }
    content = (await loadFiles(content, installed('examples'))).document;
    const { item, version } = createItem(store, String(valueAt(content, ['kind'])), { name: String(name), content });
    const { document, sources } = await resolveLinks(store, { ...(content as JsonObject), name });
    runs.set(file, storeRun(store, await evaluate(document), [{ item, version }, ...sources], item));
    items.set(file, { fromItem: item });
  }
}

/** Makes the example workspace on first use. Its runs are computed here, not shipped. */
export async function exampleWorkspace(evaluate: (document: unknown) => Promise<Evaluation>): Promise<string> {
  const path = join(homeFolder(), 'Examples.ballast');
  if (existsSync(path)) return path;
  mkdirSync(homeFolder(), { recursive: true });
  const partial = `${path}.${process.pid}.partial`;
  const store = await Store.open(partial, { user: currentUser(), create: true });
  try {
    await fill(store, evaluate).finally(() => store.close());
    renameSync(partial, path);
    return path;
  } finally {
    rmSync(partial, { force: true });
  }
}
