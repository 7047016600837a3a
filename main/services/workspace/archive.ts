import { z } from 'zod';
import { getBody, putBody } from '#db/contents.ts';
import { getVersion, nextItemId } from '#db/items.ts';
import { append, headOf } from '#db/log.ts';
import { reviewsOf, STATUSES } from '#db/reviews.ts';
import { getRun, runHash, type Source, sourcesOf } from '#db/runs.ts';
import { sha256, type Store } from '#db/store.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { findAll, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import { isLink } from '#engine/foundation/inputs/links.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';

const FORMAT = 'ballast-archive';
const [text, id] = [z.string(), z.int().min(1)];
const stamp = { user: text, time: text };
const sourceSchema = z.union([
  z.object({ item: id, version: id }),
  z.object({ run: id }),
  z.object({ file: text, sha256: text }),
]);

const archiveSchema = z.object({
  head: z.object({ sequence: z.int(), hash: text }),
  contents: z.record(text, text),
  versions: z.array(
    z.object({ item: id, version: id, kind: text, name: text, folder: text, content: text, note: text, ...stamp }),
  ),
  runs: z.array(
    z.object({
      id,
      kind: text,
      name: text,
      input: text,
      result: text,
      presentation: text,
      seed: z.int().nullable(),
      engine: text,
      runtime: text.nullish(),
      ...stamp,
      hash: text,
      item: id.nullable(),
      sources: z.array(sourceSchema),
      headline: z.unknown(),
      reviews: z.array(z.object({ status: z.enum(STATUSES), archived: z.literal([0, 1]), comment: text, ...stamp })),
    }),
  ),
});

type Archive = z.infer<typeof archiveSchema>;

/** The runs, with every run and data version that fed them, as one JSON text. */
export function exportArchive(store: Store, ids: number[]): string {
  const wanted = new Set(ids);
  const versions = new Map<string, Archive['versions'][number]>();
  for (const run of wanted) {
    for (const source of sourcesOf(getRun(store, run))) {
      if ('run' in source) wanted.add(source.run);
      if ('item' in source) versions.set(JSON.stringify(source), getVersion(store, source.item, source.version));
    }
  }
  const runs = [...wanted].sort((a, b) => a - b).map((run) => getRun(store, run));
  const hashes = [
    ...runs.flatMap(({ input, result, presentation }) => [input, result, presentation]),
    ...[...versions.values()].map(({ content }) => content),
  ];
  const archive = archiveSchema.parse({
    head: headOf(store),
    contents: Object.fromEntries(hashes.map((hash) => [hash, getBody(store, hash)])),
    versions: [...versions.values()].sort((a, b) => a.item - b.item || a.version - b.version),
    runs: runs.map((run) => ({
      ...run,
      sources: sourcesOf(run),
      headline: JSON.parse(run.headline),
      reviews: reviewsOf(store, run.id),
    })),
  });
  return JSON.stringify({ format: FORMAT, version: 1, sha256: sha256(JSON.stringify(archive)), archive }, null, 1);
}

function checked(file: unknown): Archive {
  if (valueAt(file, ['format']) !== FORMAT) refuse([], 'this is not a Ballast archive');
  if (valueAt(file, ['version']) !== 1) refuse([], 'this archive is from a newer version of Ballast');
  const given = valueAt(file, ['archive']);
  if (sha256(JSON.stringify(given ?? null)) !== valueAt(file, ['sha256']))
    refuse([], 'the archive has been altered or damaged: its hash does not match');
  const archive = parse(archiveSchema, given);
  const sound = (hash: string): boolean =>
    Object.hasOwn(archive.contents, hash) && sha256(archive.contents[hash]) === hash;
  for (const { name, content } of archive.versions)
    if (!sound(content)) refuse([], `“${name}” in the archive does not match its hash`);
  for (const run of archive.runs) {
    const whole = [run.input, run.result, run.presentation].every(sound) && runHash(run) === run.hash;
    if (!whole) refuse([], `run ${run.id} in the archive does not match its hash`);
  }
  return archive;
}

/** Verifies an archive and adds what this workspace lacks, all or nothing. Gives each run's id here. */
export function importArchive(store: Store, file: unknown): { id: number; name: string; added: boolean }[] {
  const archive = checked(file);
  return store.write(() => {
    const present = (hash: string): number | undefined =>
      store.get<{ id: number }>('SELECT id FROM runs WHERE hash = ?', hash)?.id;
    let nextRun = store.get<{ most: number | null }>('SELECT max(id) AS most FROM runs')?.most ?? 0;
    const fresh = archive.runs.filter(({ hash }) => !present(hash));
    const runIds = new Map(archive.runs.map(({ id: old, hash }) => [old, present(hash) ?? ++nextRun]));
    const used = new Set(fresh.flatMap(({ sources }) => sources.map((source) => JSON.stringify(source))));
    const histories = Map.groupBy(
      archive.versions.filter(({ item, version }) => used.has(JSON.stringify({ item, version }))),
      ({ item }) => item,
    );
    const firstItem = nextItemId(store);
    const itemIds = new Map([...histories.keys()].map((old, k) => [old, firstItem + k]));
    const here = (ids: Map<number, number>, old: number): number =>
      ids.get(old) ?? refuse([], 'the archive lacks something that one of its runs depends on');
    const moved = (source: Source): Source =>
      'run' in source
        ? { run: here(runIds, source.run) }
        : 'item' in source
          ? { ...source, item: here(itemIds, source.item) }
          : source;

    for (const version of [...histories.values()].flat()) {
      // An analysis refers to its data by number, and the numbers differ here.
      const original: unknown = JSON.parse(archive.contents[version.content]);
      const content = findAll(original, isLink).reduce((document, { path, value: link }) => {
        const renumbered =
          'fromItem' in link
            ? { fromItem: here(itemIds, link.fromItem) }
            : 'fromRun' in link
              ? { fromRun: here(runIds, link.fromRun) }
              : {};
        return withValue(document, path, { ...link, ...renumbered });
      }, original);
      append(store, 'versions', 'import', {
        ...version,
        item: here(itemIds, version.item),
        archived: 0,
        content: putBody(store, JSON.stringify(content)),
      });
    }
    for (const { reviews, ...run } of fresh) {
      for (const hash of [run.input, run.result, run.presentation]) putBody(store, archive.contents[hash]);
      const added = append(store, 'runs', 'import', {
        ...run,
        runtime: run.runtime ?? null,
        item: run.item && here(itemIds, run.item),
        sources: JSON.stringify(run.sources.map(moved)),
        headline: JSON.stringify(run.headline ?? null),
      });
      for (const review of reviews)
        append(store, 'reviews', 'import', { ...review, run: added, sets: null, placed: null });
    }
    return archive.runs.map((run) => ({ id: here(runIds, run.id), name: run.name, added: fresh.includes(run) }));
  });
}
