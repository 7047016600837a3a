import { appendFileSync, statSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { isObject } from '#engine/foundation/documents/json.ts';
import type { Table } from '#engine/foundation/exhibits/exhibit.ts';
import type { Target } from '#main/foundation/import/import.ts';
import { checkLimit } from '#main/foundation/import/sheets/limits.ts';
import { optionsSchema } from '#main/foundation/import/sheets/options.ts';
import type { Merged } from '#main/services/workspace/archive-merge.ts';
import { mergeSummary } from '#main/services/workspace/archive-summary.ts';
import { fittingForms } from '#main/services/workspace/fitting-forms.ts';
import { importedText, tallyOf } from '#main/services/workspace/import-summary.ts';
import { storeImport } from '#main/services/workspace/imports.ts';
import { download, route } from './route.ts';
import type { Upload, Workbench } from './workbench.ts';

const upload = z.string();

function uploaded({ uploads }: Workbench, id: string): Upload {
  return uploads.get(id) ?? refuse([], 'The file is no longer held: choose it again.');
}

function mergeUpload(workbench: Workbench, id: string): Promise<Merged> {
  const { path, user } = workbench.store;
  return workbench.pool.run('mergeArchive', { path, user, file: uploaded(workbench, id).path });
}

/** A file arrives in slices, so that neither the window nor this process has to hold it whole. */
export function appendUpload(workbench: Workbench, id: string, slice: ArrayBuffer): void {
  const { path } = uploaded(workbench, id);
  checkLimit('fileBytes', statSync(path).size + slice.byteLength);
  appendFileSync(path, new Uint8Array(slice));
}

export const fileRoutes = {
  'uploads.create': route(z.object({ name: z.string(), size: z.number() }), (workbench, { name, size }) => {
    checkLimit('fileBytes', size);
    const id = workbench.newUpload(name);
    writeFileSync(uploaded(workbench, id).path, '');
    return id;
  }),

  'uploads.drop': route(z.object({ upload }), (workbench, input) => workbench.dropUpload(input.upload)),

  'imports.preview': route(
    z.object({ upload, target: z.custom<Target>(isObject), options: optionsSchema }),
    (workbench, { upload: id, target, options }) => {
      const held = uploaded(workbench, id);
      held.reading = undefined;
      return workbench.jobs.start(async (control) => {
        held.reading = await workbench.pool.run('preview', { path: held.path, target, options }, control);
        const { triangles, ...rest } = held.reading;
        return { ...rest, triangles: triangles?.slice(0, 50), count: triangles?.length ?? 0 };
      });
    },
  ),

  'imports.forms': route(z.object({ headings: z.array(z.string()) }), (_, { headings }) => fittingForms(headings)),

  'imports.commit': route(
    z.object({
      upload,
      name: z.string().trim().min(1).max(200),
      folder: z.string().trim().optional(),
      replace: z.boolean().optional(),
      into: z.int().optional(),
      discard: z.boolean().optional(),
    }),
    (workbench, input) => {
      const { reading, name } = uploaded(workbench, input.upload);
      if (!reading?.triangles && !reading?.value) return refuse([], 'The file has not been read yet.');
      const stored = storeImport(workbench.store, reading, { name, sha256: reading.sha256 }, input);
      const tally = tallyOf(stored);
      return { item: stored[0].item, ...tally, text: `${importedText(input.name, tally)}.` };
    },
  ),

  'archives.import': route(
    z.object({ upload }),
    async (workbench, input) => (await mergeUpload(workbench, input.upload)).runs,
  ),

  'archives.merge': route(z.object({ upload }), async (workbench, input) => {
    const merged = await mergeUpload(workbench, input.upload);
    return { ...merged, ...mergeSummary(merged) };
  }),

  'tables.export': route(z.object({ table: z.custom<Table>(isObject) }), async ({ pool }, { table }) =>
    download(await pool.run('sheet', table)),
  ),
};
