import { basename, extname } from 'node:path';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { importFile } from '#main/foundation/import/import.ts';
import { optionsSchema } from '#main/foundation/import/options.ts';
import { fileHash } from '#main/foundation/import/source.ts';
import { packOf, REPORT_FORMATS } from '#main/services/reports/pack.ts';
import { writeReport } from '#main/services/reports/write.ts';
import { exportArchive, importArchive } from '#main/services/workspace/archive.ts';
import { readDocument } from '#main/services/workspace/documents.ts';
import { reconciliationText, storeImport } from '#main/services/workspace/imports.ts';
import { printJson, showProgress, withWorkspace } from './environment.ts';
import { type Action, importOptions, runId } from './flags.ts';
import { outOf, writeWhole } from './out.ts';

export const report: Action = async (ids, flags) => {
  const out = outOf(flags);
  const format =
    REPORT_FORMATS.find((known) => `.${known}` === extname(out).toLowerCase()) ??
    refuse([], '--out must end in .pdf, .xlsx or .html.');
  const pack = await withWorkspace(flags, (store) =>
    packOf(store, ids.map(runId), { title: flags.title, commentary: flags.comment }),
  );
  return writeWhole(out, await writeReport(pack, format));
};

export const exportRuns: Action = (ids, flags) =>
  withWorkspace(flags, (store) => writeWhole(outOf(flags), exportArchive(store, ids.map(runId))));

export const backUp: Action = (_, flags) =>
  withWorkspace(flags, async (store) => {
    await store.backUp(outOf(flags));
    console.log(`Wrote ${flags.out}.`);
    return 0;
  });

export const importInto: Action = async ([file], flags) => {
  if (/\.json$/i.test(file)) {
    const archive = readDocument(file);
    const runs = await withWorkspace(flags, (store) => importArchive(store, archive), true);
    if (flags.json) printJson(runs);
    else
      for (const { id, added } of runs)
        console.log(`Run ${id} ${added ? 'verified and imported' : 'was here already'}.`);
    return 0;
  }
  const imported = await importFile(file, { as: 'triangles' }, parse(optionsSchema, importOptions(flags)), {
    progress: showProgress,
  }).finally(() => showProgress(1));
  const source = { name: basename(file), sha256: await fileHash(file) };
  const stored = await withWorkspace(
    flags,
    (store) =>
      storeImport(store, imported, source, {
        name: flags.name ?? basename(file, extname(file)),
        replace: flags.replace,
      }),
    true,
  );
  if (flags.json)
    printJson({
      triangles: stored.map(({ item, version, name, folder }) => ({ item, version, name, folder })),
      reconciliation: imported.reconciliation,
    });
  else
    console.log(
      `Imported ${stored.length === 1 ? `item ${stored[0].item}` : `${stored.length} triangles`}: ${imported.reconciliation && reconciliationText(imported.reconciliation)}.`,
    );
  return 0;
};
