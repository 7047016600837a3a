import { existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import { messageOf, refuse } from '#engine/foundation/documents/input-error.ts';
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
import { type Action, type Flags, importOptions, runId } from './flags.ts';

function outOf({ out, workspace }: Flags): string {
  if (out === undefined) refuse([], 'Give the file to write with --out FILE.');
  if (out.endsWith('.ballast') ? existsSync(out) : workspace && resolve(workspace) === resolve(out))
    refuse([], `${out} is a workspace, and is not written over.`);
  return out;
}

/** An earlier file of that name survives a failed write. */
function writeWhole(path: string, content: Uint8Array | string): number {
  const partial = `${path}.${process.pid}.partial`;
  try {
    writeFileSync(partial, content);
    renameSync(partial, path);
  } catch (error) {
    if (existsSync(partial)) rmSync(partial);
    console.error(`${path} cannot be written: ${messageOf(error).split(',')[0]}`);
    return 1;
  }
  console.log(`Wrote ${path}.`);
  return 0;
}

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
