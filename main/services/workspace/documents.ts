import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError, messageOf, type Path, refuse, relocated } from '#engine/foundation/documents/input-error.ts';
import { findAll, isObject, type JsonObject, listOf, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import { checkValues, valuesIn } from '#engine/foundation/documents/size.ts';
import { fileFault } from '#main/foundation/file-faults.ts';
import { decodeText } from '#main/foundation/encoding.ts';
import type { Target } from '#main/foundation/import/import.ts';
import { checkLimit } from '#main/foundation/import/sheets/limits.ts';
import { shorteningNotes, shortName } from '#main/foundation/import/sheets/short-names.ts';
import type { Reader } from '#main/foundation/import/sheets/source.ts';
import { checkJsonText } from '#main/foundation/json-text.ts';
import { standardInput } from '#main/foundation/standard-input.ts';

const DEEPEST = 8;
const GUESSED = 'is not valid UTF-8, and was read as Windows-1252';

export type FileReference = JsonObject & { file: string };
export const isFileReference = (value: unknown): value is FileReference =>
  isObject(value) && typeof value.file === 'string';

function readBytes(path: string): Uint8Array {
  try {
    if (path !== '-') checkLimit('documentBytes', statSync(path).size);
    const bytes = path === '-' ? standardInput() : readFileSync(path);
    checkLimit('documentBytes', bytes.length);
    return bytes;
  } catch (error) {
    return refuse([], `${path}: ${fileFault(error)}`);
  }
}

/** An analysis document from a file, or from standard input for "-". */
export function readDocument(path: string, name = path === '-' ? 'standard input' : path): unknown {
  const { text, encoding } = decodeText(readBytes(path));
  if (!text.trim()) refuse([], `${name} is empty`);
  checkJsonText(text, name);
  // Any bytes are valid Windows-1252, so another code page cannot be told from it.
  const guessed = encoding === 'windows-1252';
  try {
    const document: unknown = JSON.parse(text);
    if (guessed) console.error(`${name} ${GUESSED}. If its names look wrong, save it as UTF-8.`);
    return document;
  } catch (error) {
    const cause = guessed ? `\nIts encoding is a likely cause: it ${GUESSED}. Save it as UTF-8.` : '';
    return refuse([], `${name} is not valid JSON: ${messageOf(error)}${cause}`);
  }
}

/** What a file must become at this place in the document, by the field that it fills. */
async function targetAt(document: unknown, path: Path): Promise<Target> {
  const [{ loadAnalysis }, { fieldOf, fieldsAlong, widgetOf }] = await Promise.all([
    import('#engine/catalogue.ts'),
    import('#engine/foundation/inputs/field.ts'),
  ]);
  const { schema } = await loadAnalysis(valueAt(document, ['kind']));
  // The usual case, without the cost of reading the whole form.
  if (path.length === 1 && widgetOf(schema, path[0]) === 'triangle') return { as: 'triangle' };
  const along = fieldsAlong(fieldOf(schema), document, path);
  const field = along[path.length - 1];
  if (!field) return refuse([], `unknown field "${path[along.length]}"`);
  if (field.widget === 'triangle') return { as: 'triangle' };
  if (field.widget === 'segments') return { as: 'triangles' };
  if (path.at(-1) === 'spotRates') return { as: 'curve' };
  if (field.type !== 'rows' && field.type !== 'matrix' && field.type !== 'numbers')
    refuse([], 'this field cannot be read from a table; a .json file can stand anywhere');
  const owner = path.slice(0, along.findLastIndex(({ widget }) => widget === 'portfolio') + 1);
  const names = field.namesFrom
    ? listOf(valueAt(document, [...owner, field.namesFrom])).map((row) => String(valueAt(row, ['name'])))
    : [];
  return { as: 'table', field, names };
}

export interface Loaded {
  document: unknown;
  files: string[];
  /** What the readers of tables other than triangles had to say. */
  notes: string[];
}

async function readTable(
  { file, ...given }: FileReference,
  path: string,
  target: Target,
  reader: Reader,
): Promise<{ value: unknown; notes: string[] }> {
  const [{ importFile }, { optionsSchema }, { parse }] = await Promise.all([
    import('#main/foundation/import/import.ts'),
    import('#main/foundation/import/sheets/options.ts'),
    import('#engine/foundation/inputs/parse.ts'),
  ]);
  const {
    triangles = [],
    value,
    notes = [],
  } = await importFile(path, target, parse(optionsSchema, given), reader).catch((error: unknown) => {
    if (error instanceof InputError && error.issues[0].path.length === 0) refuse([], `${file}: ${error.message}`);
    throw error;
  });
  if (target.as === 'triangle') return { value: triangles[0].triangle, notes };
  if (target.as === 'triangles') {
    const names = triangles.map(({ name, folder }) => [folder, name].filter(Boolean).join(' · ') || file);
    const segments = triangles.map(({ triangle }, k) => ({ name: shortName(names[k]), triangle }));
    const shortening = shorteningNotes(names);
    return { value: segments, notes: shortening.length ? shortening : notes };
  }
  return { value: target.as === 'curve' ? valueAt(value, ['spotRates']) : value, notes };
}

/** The document with every `{"file": …}` replaced by the file's content. */
export async function loadFiles(given: unknown, folder: string, reader: Reader = {}, depth = 0): Promise<Loaded> {
  const loaded: Loaded = { document: given, files: [], notes: [] };
  // A matrix is read last, since it is ordered by the names of a table that may come from a file too.
  const references = findAll(given, isFileReference).sort(
    (a, b) => Number(a.path.at(-1) === 'correlation') - Number(b.path.at(-1) === 'correlation'),
  );
  let values = 0;
  for (const { path, value: reference } of references) {
    const file = resolve(folder, reference.file);
    try {
      if (depth > DEEPEST) refuse([], 'these files include each other');
      const isJson = /\.json$/i.test(file);
      const extra = Object.keys(reference).find((key) => key !== 'file');
      if (isJson && extra) refuse([extra], `unknown field "${extra}"`);
      const inner = isJson ? await loadFiles(readDocument(file), dirname(file), reader, depth + 1) : undefined;
      const { value, notes } = inner
        ? { value: inner.document, notes: inner.notes }
        : await readTable(reference, file, await targetAt(loaded.document, path), reader);
      checkValues((values += valuesIn(value)), []);
      loaded.document = withValue(loaded.document, path, value);
      for (const own of new Set([file, ...(inner?.files ?? [])])) loaded.files.push(own);
      for (const note of notes) loaded.notes.push(note);
    } catch (error) {
      throw relocated(error, error instanceof InputError && error.issues[0].path[0] === 'kind' ? [] : path);
    }
  }
  return loaded;
}
