import { versionsOf } from '#db/items.ts';
import type { Status } from '#db/reviews.ts';
import { findRuns, getRun, review, sourcesOf } from '#db/runs.ts';
import type { Store } from '#db/store.ts';
import { WorkspaceError } from '#db/workspace-error.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { summarise } from '../workspace/history.ts';
import { type Evaluate, runItem } from '../workspace/running.ts';
import { signedRun } from '../workspace/snapshot.ts';
import { lineReviews } from './queries.ts';
import { standingClose } from './standing.ts';

/** A run must pass through the status "reviewed", whether or not anyone has agreed a line. */
export const NOT_REVIEWED = 'No line was agreed before the sign-off.';

/** The signed run, or else one of the close as it stands, which is stored if there is none yet. */
export async function currentRun(store: Store, item: number, evaluate: Evaluate): Promise<number> {
  const signed = signedRun(store, item);
  if (signed) return signed.id;
  const [latest] = findRuns(store, { item, limit: 1 });
  return latest && !summarise(store, latest).outdated ? latest.id : runItem(store, item, evaluate);
}

/** Whoever has edited the close, or a review or triangle in it. */
function isPreparer(store: Store, run: number): boolean {
  return sourcesOf(getRun(store, run)).some(
    (source) =>
      'item' in source &&
      versionsOf(store, source.item).some(({ kind, user }) => kind !== 'company' && user === store.user),
  );
}

export async function signOff(store: Store, item: number, comment: string, evaluate: Evaluate): Promise<number> {
  if (signedRun(store, item)) throw new WorkspaceError('conflict', 'This close is already signed off.');
  const lines = lineReviews(store, item, await standingClose(store, item));
  const queried = lines.filter(({ queries }) => queries).map(({ line }) => line);
  if (queried.length) refuse([], `Answer the queries on ${listText(queried)} first.`);
  const run = await currentRun(store, item, evaluate);
  const agreed = lines.filter(({ isAgreed }) => isAgreed).length;
  store.write(() => {
    review(store, run, {
      status: 'reviewed',
      comment: agreed ? `${agreed} of ${lines.length} lines agreed.` : NOT_REVIEWED,
    });
    const words = present([isPreparer(store, run) && 'The preparer’s own sign-off.', comment]);
    review(store, run, { status: 'signed-off', comment: words.join(' ') });
  });
  return run;
}

export function withdrawSignOff(store: Store, item: number, reason: string): void {
  const run = signedRun(store, item) ?? refuse([], 'This close is not signed off.');
  review(store, run.id, { status: 'draft', comment: `Sign-off withdrawn: ${reason}` });
}

/** A signed close is not undone from its run's screen without a reason either. */
export function checkWithdrawal(
  store: Store,
  change: { id: number; status?: Status; archived?: boolean; comment?: string },
): void {
  const { kind, status } = getRun(store, change.id);
  if (kind !== 'close' || status !== 'signed-off') return;
  if (change.archived) refuse([], 'Withdraw the sign-off before you archive this run.');
  if ((change.status ?? status) !== status && !change.comment?.trim())
    refuse(['comment'], 'give the reason for withdrawing the sign-off');
}
