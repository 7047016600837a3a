import { basename, dirname } from 'node:path';
import type { Store } from '#db/store.ts';
import type { Evaluation } from '#engine/evaluate.ts';
import { InputError, refuse } from '#engine/foundation/documents/input-error.ts';
import { findAll } from '#engine/foundation/documents/json.ts';
import { isLink } from '#engine/foundation/inputs/links.ts';
import type { Reader } from '#main/foundation/import/sheets/source.ts';
import { loadFiles, readDocument } from '#main/services/workspace/documents.ts';
import { anticipate, printJson, showProgress, withRunner, withWorkspace } from './environment.ts';
import { type Action, type Flags, importOptions } from './flags.ts';

async function runOne(given: unknown, folder: string, flags: Flags, reader: Reader, store?: Store): Promise<unknown> {
  anticipate(given, flags);
  const { compute, evaluate } = await import('#engine/evaluate.ts');
  const { document: loaded, files, notes } = await loadFiles(given, folder, reader);
  for (const note of notes) console.error(note);
  const link = findAll(loaded, isLink).at(0);
  if (link && !store) refuse(link.path, 'this refers to something stored: give its workspace with --workspace');
  const evaluated = (own: unknown): Promise<Evaluation> => withRunner(flags, (runner) => evaluate(own, runner));
  const chain = store && link && (await import('#main/services/workspace/chain.ts')).chainOf(store, loaded);
  const document = chain ? await chain.compute(evaluated) : loaded;
  if (flags.json && !store) return (await withRunner(flags, (runner) => compute(document, runner))).result;

  const evaluation = await evaluated(document);
  if (store) {
    const [{ storeRun }, { fileHash }] = await Promise.all([
      import('#main/services/workspace/history.ts'),
      import('#main/foundation/import/sheets/source.ts'),
    ]);
    const sources = chain?.storeSteps() ?? [];
    for (const { after } of chain?.renewals ?? []) console.error(`Its source “${after.name}” is now run ${after.id}.`);
    for (const file of new Set(files)) sources.push({ file: basename(file), sha256: await fileHash(file) });
    console.error(`Stored as run ${storeRun(store, evaluation, sources)}.`);
  }
  if (!flags.json) console.log((await import('#main/services/reports/text.ts')).evaluationText(evaluation));
  return evaluation.result;
}

async function runAll(given: unknown, folder: string, flags: Flags, store?: Store): Promise<number> {
  const reader: Reader = { progress: showProgress, recent: new Map() };
  if (!Array.isArray(given)) {
    const result = await runOne(given, folder, flags, reader, store);
    if (flags.json) printJson(result);
    return 0;
  }
  let status = 0;
  if (flags.json) console.log(given.length ? '[' : '[]');
  for (const [index, document] of given.entries()) {
    let result: unknown;
    try {
      result = await runOne(document, folder, flags, reader, store);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.error(`[${index}] ${error.message}`);
      result = { error: error.message };
      status = 2;
    }
    // Each is printed as it comes, since all of them together may be more than a text can hold.
    if (flags.json)
      console.log(JSON.stringify([result], null, 2).slice(2, -2) + (index < given.length - 1 ? ',' : '\n]'));
  }
  return status;
}

function runDocuments(given: unknown, folder: string, flags: Flags): Promise<number> {
  return flags.workspace === undefined
    ? runAll(given, folder, flags)
    : withWorkspace(flags, (store) => runAll(given, folder, flags, store), true);
}

export const run: Action = ([file], flags) =>
  runDocuments(readDocument(file), file === '-' ? '.' : dirname(file), flags);

export const reserve: Action = ([file], flags) =>
  runDocuments(
    { kind: 'reserve', name: flags.name ?? basename(file).slice(0, 200), triangle: { file, ...importOptions(flags) } },
    '.',
    flags,
  );
