import { createHash } from 'node:crypto';
import { z } from 'zod';
import { DECISIONS, STATUSES } from '#db/reviews.ts';
import { runHash } from '#db/runs.ts';
import { sha256 } from '#db/store.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { isObject, valueAt } from '#engine/foundation/documents/json.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { checkLimit } from '#main/foundation/import/sheets/limits.ts';
import { checkJsonText } from '#main/foundation/json-text.ts';
import { remarkSchema } from './archive-remarks.ts';

const FORMAT = 'ballast-archive';
const text = z.string();
const id = z.int().min(1);
const author = { user: text, time: text };

const versionSchema = z.object({
  item: id,
  version: id,
  kind: text,
  name: text,
  folder: text,
  content: text,
  note: text,
  ...author,
  ancestors: z.array(text).optional(),
  current: z.boolean().optional(),
});

const reviewSchema = z.object({
  status: z.enum(STATUSES),
  archived: z.literal([0, 1]),
  comment: text,
  ...author,
  sets: z.enum(DECISIONS).optional(),
});

const runSchema = z.object({
  id,
  kind: text,
  name: text,
  input: text,
  result: text,
  presentation: text,
  seed: z.int().nullable(),
  engine: text,
  runtime: text.nullish(),
  ...author,
  hash: text,
  item: id.nullable(),
  sources: z.array(
    z.union([z.object({ item: id, version: id }), z.object({ run: id }), z.object({ file: text, sha256: text })]),
  ),
  headline: z.unknown(),
  reviews: z.array(reviewSchema),
});

/** A field that is added must be optional, so that archives of every release are version 1. */
const archiveSchema = z.object({
  head: z.object({ sequence: z.int(), hash: text }),
  contents: z.record(text, text),
  versions: z.array(versionSchema),
  runs: z.array(runSchema),
  remarks: z.array(z.object({ close: id, remarks: z.array(remarkSchema) })).optional(),
});

export type Archive = z.infer<typeof archiveSchema>;
export type ArchivedVersion = z.infer<typeof versionSchema>;
export type ArchivedRun = z.infer<typeof runSchema>;

/** The SHA-256 of a value's JSON, whose outer levels are hashed piece by piece, so that no second copy of it is held. */
function hashOf(archive: unknown): string {
  const hash = createHash('sha256');
  const add = (value: unknown, levels: number): void => {
    if (levels === 0 || !isObject(value)) return void hash.update(JSON.stringify(value ?? null));
    hash.update('{');
    Object.entries(value)
      .filter(([, entry]) => entry !== undefined)
      .forEach(([key, entry], k) => {
        hash.update(`${k ? ',' : ''}${JSON.stringify(key)}:`);
        add(entry, levels - 1);
      });
    hash.update('}');
  };
  add(archive, 2);
  return hash.digest('hex');
}

export function archiveText(given: Archive): string {
  const archive = archiveSchema.parse(given);
  const text = JSON.stringify({ format: FORMAT, version: 1, sha256: hashOf(archive), archive }, null, 1);
  checkLimit('archiveBytes', Buffer.byteLength(text));
  return text;
}

function checkContent({ contents }: Archive, hash: string, owner: string): void {
  if (!Object.hasOwn(contents, hash) || sha256(contents[hash]) !== hash)
    refuse([], `${owner} in the archive does not match its hash`);
  checkJsonText(contents[hash], `${owner} in the archive`);
  try {
    JSON.parse(contents[hash]);
  } catch {
    refuse([], `${owner} in the archive is not valid JSON`);
  }
}

/** A run is numbered after the runs that fed it, so none can feed itself. */
function checkSources({ versions, runs, remarks = [] }: Archive): void {
  if (!remarks.every(({ close }) => versions.some(({ item, kind }) => item === close && kind === 'close')))
    refuse([], 'the archive has agreements or queries on a close that it lacks');
  const present = new Set(versions.map(({ item, version }) => JSON.stringify({ item, version })));
  if (present.size < versions.length) refuse([], 'the archive has two versions of one item under the same number');
  for (const run of runs) {
    if (!run.sources.every((source) => 'file' in source || present.has(JSON.stringify(source))))
      refuse([], `the archive lacks something that its run ${run.id} depends on`);
    const key = JSON.stringify({ run: run.id });
    if (present.has(key)) refuse([], `the archive has two runs numbered ${run.id}`);
    present.add(key);
  }
}

/** The archive in a file, with every hash checked, and its runs and versions in the order of their numbers. */
export function checkedArchive(file: unknown): Archive {
  if (valueAt(file, ['format']) !== FORMAT) refuse([], 'this is not a Ballast archive');
  if (valueAt(file, ['version']) !== 1) refuse([], 'this archive is from a newer version of Ballast');
  const given = valueAt(file, ['archive']);
  if (hashOf(given) !== valueAt(file, ['sha256']))
    refuse([], 'the archive has been altered or damaged: its hash does not match');
  const archive = parse(archiveSchema, given);
  archive.versions.sort((a, b) => a.item - b.item || a.version - b.version);
  archive.runs.sort((a, b) => a.id - b.id);
  for (const { name, content } of archive.versions) checkContent(archive, content, `“${name}”`);
  for (const run of archive.runs) {
    if (runHash(run) !== run.hash) refuse([], `run ${run.id} in the archive does not match its hash`);
    for (const hash of [run.input, run.result, run.presentation]) checkContent(archive, hash, `run ${run.id}`);
  }
  checkSources(archive);
  return archive;
}
