import { InputError } from '#engine/foundation/documents/input-error.ts';
import { runDetail } from '#main/services/workspace/history.ts';
import { compareReplay } from '#main/services/workspace/replay.ts';
import { printJson, withRunner, withWorkspace } from './environment.ts';
import { type Action, runId } from './flags.ts';

export const replay: Action = async ([id], flags) => {
  const run = await withWorkspace(flags, (store) => runDetail(store, runId(id)));
  const { compute } = await import('#engine/evaluate.ts');
  const replayed = await withRunner(flags, (runner) => compute(run.input, runner)).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    console.error(`Run ${run.id}, stored by engine ${run.engine}, is refused by this one: ${error.message}`);
  });
  if (!replayed) return 1;
  const outcome = compareReplay(run, replayed.result);
  const engines = `stored by engine ${outcome.storedEngine}, replayed by ${outcome.currentEngine}`;
  if (flags.json) printJson(outcome);
  else if (outcome.identical) console.log(`Run ${run.id} is identical (${engines}).`);
  else
    console.log(
      [
        `Run ${run.id} differs (${engines}):`,
        ...outcome.differences.map(
          ({ path, stored, replayed: now }) => `  ${path}: ${JSON.stringify(stored)} → ${JSON.stringify(now)}`,
        ),
      ].join('\n'),
    );
  return outcome.identical ? 0 : 1;
};
