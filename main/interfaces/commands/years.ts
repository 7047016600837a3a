import { extname } from 'node:path';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { csvOf, yearsOfRun } from '#main/services/reports/years.ts';
import { runDetail } from '#main/services/workspace/history.ts';
import { withRunner, withWorkspace } from './environment.ts';
import { type Action, runId } from './flags.ts';
import { outOf, writeWhole } from './out.ts';

export const years: Action = async ([id], flags) => {
  const out = outOf(flags);
  if (extname(out).toLowerCase() !== '.csv') refuse([], '--out must end in .csv.');
  const run = await withWorkspace(flags, (store) => runDetail(store, runId(id)));
  return writeWhole(out, csvOf(await withRunner(flags, (runner) => yearsOfRun(run, runner))));
};
