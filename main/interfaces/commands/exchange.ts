import { basename, extname } from 'node:path';
import { WorkspaceError } from '#db/workspace-error.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { importFile } from '#main/foundation/import/import.ts';
import { optionsSchema } from '#main/foundation/import/sheets/options.ts';
import { shorteningNotes, shortName } from '#main/foundation/import/sheets/short-names.ts';
import { fileHash } from '#main/foundation/import/sheets/source.ts';
import { mergeArchive } from '#main/services/workspace/archive-merge.ts';
import { mergeSummary } from '#main/services/workspace/archive-summary.ts';
import { exportArchive } from '#main/services/workspace/archive.ts';
import { readDocument } from '#main/services/workspace/documents.ts';
import { importedText, tallyOf } from '#main/services/workspace/import-summary.ts';
import { reconciliationText, storeImport } from '#main/services/workspace/imports.ts';
import { printJson, showProgress, withWorkspace } from './environment.ts';
import { type Action, type Flags, importOptions, runId } from './flags.ts';
import { outOf, writeWhole } from './out.ts';

export const exportRuns: Action = (ids, flags) =>
  withWorkspace(flags, (store) => writeWhole(outOf(flags), exportArchive(store, ids.map(runId))));

export const backUp: Action = (_, flags) =>
  withWorkspace(flags, async (store) => {
    await store.backUp(outOf(flags));
    console.log(`Wrote ${flags.out}.`);
    return 0;
  });

async function importRuns(file: string, flags: Flags): Promise<number> {
  const archive = readDocument(file);
  const merged = await withWorkspace(flags, (store) => mergeArchive(store, archive), true);
  const { headline, lines, warnings } = mergeSummary(merged);
  if (flags.json) printJson(merged.runs);
  else console.log([headline, ...lines].join('\n'));
  for (const warning of warnings) console.error(warning);
  return 0;
}

function offerDiscard(error: unknown): never {
  if (!(error instanceof WorkspaceError) || error.fault !== 'loss') throw error;
  return refuse([], `${error.message} To replace all the same, add --discard; earlier versions are kept.`);
}

async function importTriangles(file: string, flags: Flags): Promise<number> {
  const { name = basename(file, extname(file)), replace, discard } = flags;
  if (discard && !replace) refuse([], '--discard goes with --replace.');
  const imported = await importFile(file, { as: 'any' }, parse(optionsSchema, importOptions(flags)), {
    progress: showProgress,
  }).finally(() => showProgress(1));
  const source = { name: basename(file), sha256: await fileHash(file) };
  const stored = await withWorkspace(
    flags,
    (store) => storeImport(store, imported, source, { name: shortName(name), replace, discard }),
    true,
  ).catch(offerDiscard);
  const { reconciliation, notes = [] } = imported;
  for (const note of [...shorteningNotes([name]), ...notes]) console.error(note);
  if (flags.json) {
    const triangles = stored.map(({ item, version, name, folder, merged, unchanged }) => ({
      item,
      version,
      name,
      folder,
      merged,
      unchanged,
    }));
    printJson({ triangles, reconciliation });
    return 0;
  }
  const outcome = importedText(`item ${stored[0].item}`, tallyOf(stored));
  console.log(`${outcome}: ${reconciliation ? reconciliationText(reconciliation) : 'a yield curve'}.`);
  return 0;
}

export const importInto: Action = ([file], flags) =>
  (/\.json$/i.test(file) ? importRuns : importTriangles)(file, flags);
