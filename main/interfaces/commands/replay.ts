import { present } from '#engine/foundation/exhibits/build.ts';
import type { ReplayDifference } from '#engine/replay.ts';
import { runDetail } from '#main/services/workspace/history.ts';
import { holds, type Replay, replayRun } from '#main/services/workspace/replay.ts';
import { printJson, withRunner, withWorkspace } from './environment.ts';
import { type Action, runId } from './flags.ts';

const LISTED = 40;

function differenceText({ path, stored, replayed, correction, printed }: ReplayDifference): string {
  const [before, after] = [stored, replayed].map((value) => JSON.stringify(value));
  if (printed)
    return `  ${path}: prints ${before}, where the result gives ${replayed === null ? 'no such figure' : after}`;
  return `  ${path}: ${before} → ${after}${correction ? ` [${correction}]` : ''}`;
}

function replayText({ summary, refusal, corrections, differences, warnings = [] }: Replay): string {
  return present([
    summary,
    refusal,
    ...corrections.map(({ id, version, title, why }) => `Correction [${id}] of engine ${version}: ${title}. ${why}`),
    ...differences.slice(0, LISTED).map(differenceText),
    differences.length > LISTED && `  and ${differences.length - LISTED} more, which --json lists`,
    ...warnings.map((warning) => `This engine warns: ${warning}`),
  ]).join('\n');
}

export const replay: Action = async ([id], flags) => {
  const run = await withWorkspace(flags, (store) => runDetail(store, runId(id)));
  const outcome = await withRunner(flags, (runner) => replayRun(run, runner));
  if (flags.json) printJson(outcome);
  else console.log(replayText(outcome));
  return holds(outcome) ? 0 : 1;
};
