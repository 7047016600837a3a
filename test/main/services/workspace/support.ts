import { getContent } from '#db/contents.ts';
import { createItem, getVersion, itemsInFolder, saveItem } from '#db/items.ts';
import { findRuns } from '#db/runs.ts';
import { sha256 } from '#db/store.ts';
import { mergeArchive } from '#main/services/workspace/archive-merge.ts';
import { exportArchive } from '#main/services/workspace/archive.ts';
import { storeRun } from '#main/services/workspace/history.ts';
import { resolveLinks } from '#main/services/workspace/links.ts';
import { open } from '#test/db/support.ts';
import { scratch, total } from '#test/support.ts';

export async function workspace(user = 'preparer') {
  const store = await open(scratch('book.ballast'), { user });
  store.database.pragma('synchronous = OFF');
  return store;
}

export const contentOf = (store, item, version?) => getContent(store, getVersion(store, item, version).content);

/** Triangles of one `scale` agree in all but their last cell. */
export const amounts = (last, scale = 1) => ({
  values: [[100, 150, 160].map((own) => own * scale), [110 * scale, 170 * scale], [last]],
});

export const addTriangle = (store, name, content = amounts(120)) =>
  createItem(store, 'triangle', { name, folder: 'Book', content }).item;

export const addReview = (store, name, fields) =>
  createItem(store, 'reserve', { name, content: { kind: 'reserve', ...fields } }).item;

export const edit = (store, item, last, scale?) => saveItem(store, item, { content: amounts(last, scale) });

export const lastCell = (store, item, version?) => contentOf(store, item, version).values[2][0];

export const bookTotal = (store) =>
  total(itemsInFolder(store, 'triangle', 'Book').flatMap(({ item }) => contentOf(store, item).values.flat()));

/** Stores a run of an item as the window does, with a made-up result, since no figure is computed from it. */
export async function runOf(store, item) {
  const { version, kind, name } = getVersion(store, item);
  const own = contentOf(store, item);
  const given = kind === 'triangle' ? { kind: 'reserve', name, triangle: own } : { ...own, name };
  const { document, sources } = await resolveLinks(store, given);
  const headline = { type: 'headline', figures: [{ label: 'Reserve', value: 7, format: 'amount' }] };
  const evaluation = {
    input: document,
    result: { pattern: { factors: [1.5] }, count: findRuns(store, {}).length, warnings: [] },
    presentation: { sections: [{ exhibits: [headline] }] },
  };
  return storeRun(store, evaluation, [{ item, version }, ...sources], item);
}

export const archiveOf = (store, ids) => JSON.parse(exportArchive(store, ids));

export const send = (from, to, ...ids) => mergeArchive(to, archiveOf(from, ids));

/** The archive after a change by another program, which makes its outer hash again. */
export function rebuilt(file, change) {
  const archive = structuredClone(file.archive);
  change(archive);
  return { ...file, archive, sha256: sha256(JSON.stringify(archive)) };
}

/** Without the fields that release 1.0.0 did not write. */
export const asReleased = (file) =>
  rebuilt(file, ({ versions, runs }) => {
    for (const record of [...versions, ...runs, ...runs.flatMap(({ reviews }) => reviews)])
      for (const field of ['ancestors', 'current', 'runtime', 'sets']) delete record[field];
  });
