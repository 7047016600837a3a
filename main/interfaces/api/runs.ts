import { z } from 'zod';
import { STATUSES } from '#db/reviews.ts';
import { findRuns, review } from '#db/runs.ts';
import { checkWithdrawal } from '#main/services/company/sign-off.ts';
import { addFromRun } from '#main/services/workspace/additions.ts';
import { runDetail, summarise, usersOf } from '#main/services/workspace/history.ts';
import { namingPlaces } from '#main/services/workspace/refusals.ts';
import { preparedRun, updateItem } from '#main/services/workspace/running.ts';
import { download, route } from './route.ts';

const id = z.int();
const ids = z.array(id).min(1);
const filter = z
  .object({
    text: z.string(),
    kind: z.string(),
    status: z.enum(STATUSES),
    item: id,
    archived: z.boolean(),
    limit: z.int().min(1),
  })
  .partial();

export const runRoutes = {
  'runs.start': route(z.object({ item: id }), async ({ store, jobs, pool }, input) => {
    const run = await preparedRun(store, input.item);
    return jobs.start((control) =>
      namingPlaces(store, input.item, () => run((document) => pool.run('evaluate', document, control))),
    );
  }),

  'runs.update': route(z.object({ item: id }), ({ store, jobs, pool }, input) =>
    jobs.start((control) =>
      namingPlaces(store, input.item, () =>
        updateItem(store, input.item, (document) => pool.run('evaluate', document, control)),
      ),
    ),
  ),

  'runs.find': route(filter, ({ store }, input) => findRuns(store, input).map((run) => summarise(store, run))),

  'runs.get': route(z.object({ id }), ({ store }, input) => ({
    ...runDetail(store, input.id),
    usedBy: usersOf(store, 'run', input.id),
  })),

  'runs.review': route(
    z.object({
      id,
      status: z.enum(STATUSES).optional(),
      archived: z.boolean().optional(),
      comment: z.string().max(20_000).optional(),
    }),
    ({ store }, input) => {
      checkWithdrawal(store, input);
      review(store, input.id, input);
    },
  ),

  'runs.replay': route(z.object({ id }), ({ store, jobs, pool }, input) => {
    const run = runDetail(store, input.id);
    return jobs.start((control) => pool.run('replay', run, control));
  }),

  'runs.add': route(
    z.object({
      id,
      entry: z.string().max(100),
      path: z.array(z.union([z.string(), z.int().min(0)])).min(1),
      value: z.object({ name: z.string().min(1) }).loose(),
    }),
    ({ store }, input) => addFromRun(store, input.id, input),
  ),

  'runs.years': route(z.object({ id, decimal: z.enum(['.', ',']).default('.') }), async ({ store, pool }, input) =>
    download(await pool.run('years', { run: runDetail(store, input.id), decimal: input.decimal })),
  ),

  'runs.export': route(z.object({ ids }), async ({ store: { path, user }, pool }, input) =>
    download(await pool.run('exportArchive', { path, user, ...input })),
  ),

  'jobs.watch': route(z.object({ job: id }), ({ jobs }, { job }) => jobs.watch(job)),
  'jobs.cancel': route(z.object({ job: id }), ({ jobs }, { job }) => jobs.cancel(job)),
};
