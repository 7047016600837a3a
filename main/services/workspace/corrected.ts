import { getContent } from '#db/contents.ts';
import type { RunRow } from '#db/runs.ts';
import { Store } from '#db/store.ts';
import { WorkspaceError } from '#db/workspace-error.ts';
import { correctionsFor } from '#engine/corrections.ts';
import { type CorrectionNotice, noticeOf } from '#engine/foundation/replay/correction.ts';
import { ENGINE_VERSION } from '#main/foundation/installation.ts';

/** A run never changes, so its answer is kept under its hash. */
const known = new Map<string, CorrectionNotice[]>();

/** The corrections, made since a run was stored, that may move its figures. */
export function correctionsOf(store: Store, { hash, kind, engine, input, result }: RunRow): CorrectionNotice[] {
  if (engine === ENGINE_VERSION) return [];
  const contents = () => ({ input: getContent(store, input), result: getContent(store, result) });
  try {
    if (!known.has(hash)) known.set(hash, correctionsFor({ kind, engine, contents }).map(noticeOf));
  } catch (error) {
    // A damaged run is still listed, and says so when it is opened.
    if (!(error instanceof WorkspaceError && error.fault === 'damaged')) throw error;
  }
  return known.get(hash) ?? [];
}
