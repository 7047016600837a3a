import { type Status, STATUSES } from '#db/reviews.ts';
import { findRuns, review } from '#db/runs.ts';
import { HEAD_PATTERN, HEAD_RULE, verify } from '#db/verify.ts';
import { WorkspaceError } from '#db/workspace-error.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { table } from '#engine/foundation/exhibits/build.ts';
import { tableText } from '#main/services/reports/text.ts';
import { summarise } from '#main/services/workspace/history.ts';
import { printJson, withWorkspace } from './environment.ts';
import { type Action, runId } from './flags.ts';

const statusOf = (text?: string): Status =>
  STATUSES.find((status) => status === text) ?? refuse([], `--status must be one of ${STATUSES.join(', ')}.`);

export const runs: Action = (_, flags) =>
  withWorkspace(flags, (store) => {
    const found = findRuns(store, {
      text: flags.search,
      status: flags.status === undefined ? undefined : statusOf(flags.status),
    })
      .sort((a, b) => a.id - b.id)
      .map((run) => summarise(store, run));
    if (flags.json) printJson(found);
    else if (found.length === 0) console.log('No runs.');
    else {
      console.log(
        tableText(
          table('Runs', found, [
            ['ID', 'text', (run) => String(run.id)],
            ['Name', 'text', (run) => run.name],
            ['Kind', 'text', (run) => run.kind],
            [
              'Status',
              'text',
              (run) =>
                run.status +
                (run.outdated ? ', inputs changed' : '') +
                (run.corrections.length ? ', engine corrected since' : ''),
            ],
            ['User', 'text', (run) => run.user],
            ['Time', 'text', (run) => run.time],
          ]),
        ),
      );
    }
    return 0;
  });

export const verifyWorkspace: Action = async (_, flags) => {
  if (flags.head !== undefined && !HEAD_PATTERN.test(flags.head)) refuse([], `--head ${HEAD_RULE}.`);
  const outcome = await withWorkspace(flags, (store) => verify(store, flags.head)).catch((error: unknown) => {
    if (!(error instanceof WorkspaceError) || (error.fault !== 'foreign' && error.fault !== 'damaged')) throw error;
    return { intact: false as const, fault: error.message };
  });
  if (flags.json) printJson(outcome);
  else if (outcome.intact)
    console.log(
      `Intact: ${outcome.head.sequence} log entries and ${outcome.contents} contents verified.\nChain head: ${outcome.head.hash}`,
    );
  else console.error(`Verification failed. ${outcome.fault}`);
  return outcome.intact ? 0 : 1;
};

export const reviewRun: Action = ([id], flags) =>
  withWorkspace(flags, (store) => {
    review(store, runId(id), { status: statusOf(flags.status), comment: flags.comment });
    console.log(`Run ${id} is now ${flags.status}.`);
    return 0;
  });
