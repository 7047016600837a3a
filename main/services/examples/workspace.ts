import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createItem } from '#db/items.ts';
import { renamePatiently } from '#db/rename.ts';
import { Store } from '#db/store.ts';
import { findAll, type JsonObject, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import type { Link } from '#engine/foundation/inputs/links.ts';
import { currentUser, homeFolder, installed } from '#main/foundation/installation.ts';
import { isFileReference, loadFiles } from '../workspace/documents.ts';
import { example, manifest } from '../workspace/examples.ts';
import { storeRun } from '../workspace/history.ts';
import { resolveLinks } from '../workspace/links.ts';
import type { Evaluate } from '../workspace/running.ts';
import { addCompany } from './company.ts';

async function fill(store: Store, evaluate: Evaluate): Promise<void> {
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
  const add = async ({ file, folder, links = {} }: (typeof analyses)[number]): Promise<void> => {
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
    const { item, version } = createItem(store, String(valueAt(content, ['kind'])), {
      name: String(name),
      folder,
      content,
    });
    const { document, sources } = await resolveLinks(store, { ...(content as JsonObject), name });
    runs.set(file, storeRun(store, await evaluate(document), [{ item, version }, ...sources], item));
    items.set(file, { fromItem: item });
  };
  // What rests on the company's position, and so on its closes, is added after them.
  const later = new Set(['solvency.json']);
  for (const own of analyses)
    if (findAll(example(own.file), isFileReference).some(({ value }) => later.has(value.file))) later.add(own.file);
    else await add(own);
  items.set('solvency.json', { fromItem: await addCompany(store, evaluate) });
  for (const own of analyses) if (later.has(own.file)) await add(own);
}

export const examplesPath = (): string => join(homeFolder(), 'Examples.ballast');

/** Makes the example workspace on first use. Its runs are computed here, not shipped. */
export async function exampleWorkspace(evaluate: Evaluate): Promise<string> {
  const path = examplesPath();
  if (existsSync(path)) return path;
  mkdirSync(homeFolder(), { recursive: true });
  const partial = `${path}.${process.pid}.partial`;
  const store = await Store.open(partial, { user: currentUser(), create: true });
  try {
    await fill(store, evaluate).finally(() => store.close());
    renamePatiently(partial, path);
    return path;
  } finally {
    rmSync(partial, { force: true });
  }
}
