import { z } from 'zod';
import { headOf } from '#db/log.ts';
import type { Patch } from '#engine/foundation/edits/patch.ts';
import { conflictsOf, settleConflicts } from '#main/services/workspace/conflicts.ts';
import { readKept, updateKept } from '#main/services/workspace/kept.ts';
import { route } from './route.ts';

const item = z.int();
const patch: z.ZodType<Patch, Patch> = z.lazy(() =>
  z.union([
    z.strictObject({
      at: z.record(z.string(), patch),
      shared: z.array(z.strictObject({ patch, places: z.array(z.int().min(0)) })).optional(),
      length: z.int().min(0).optional(),
      keys: z.array(z.string()).optional(),
    }),
    z.strictObject({ to: z.unknown().refine((value) => value !== undefined) }),
  ]),
);
const edit = z.object({
  item,
  base: z.int().min(1),
  patch: patch.optional(),
  name: z.string().trim().min(1).max(200).optional(),
  writer: z.string().max(100),
  serial: z.int(),
});

/** What closing the window would lose. */
export interface Losses {
  edits: boolean;
  jobs: boolean;
}

/** What the window needs so that no work is lost. */
export const editRoutes = {
  'edits.save': route(edit, ({ store, edits }, input) => ({
    ...edits.save(store, input),
    sequence: headOf(store).sequence,
  })),

  'edits.stage': route(edit, ({ store, edits }, input) => edits.stage(store, input)),

  'edits.conflicts': route(z.object({ item }), ({ store }, input) => conflictsOf(store, input.item)),

  'edits.settle': route(z.object({ item, keep: z.enum(['earlier', 'later']) }), ({ store }, input) =>
    settleConflicts(store, input.item, input.keep),
  ),

  'kept.get': route(z.object({}), ({ store }) => readKept(store.path)),

  'kept.set': route(z.object({ changes: z.record(z.string(), z.string().nullable()) }), ({ store }, { changes }) =>
    updateKept(store.path, changes),
  ),

  'jobs.running': route(z.object({}), ({ jobs }) => jobs.countRunning()),
};
