import { getContent } from '#db/contents.ts';
import { getRun, type Run, sourcesOf } from '#db/runs.ts';
import type { Store } from '#db/store.ts';
import { type Result, warningsOf } from '#engine/foundation/analysis/analysis.ts';
import type { JsonObject } from '#engine/foundation/documents/json.ts';
import { inherited, settled, type Warning } from '#engine/foundation/documents/warning.ts';

/** A run's open warnings and those that it inherits, as those of what is built on it. */
export function doubtsOf(store: Store, run: Run): Warning[] {
  return [...inherited(run.name, warningsOf(getContent(store, run.result) as Result)), ...inheritedDoubts(store, run)];
}

/** Whether a source is last period's. A review's prior may be a line of a close. */
export const isPrior = (input: JsonObject, source: Run): boolean =>
  input.prior !== undefined && (source.kind === input.kind || source.kind === 'close');

/** What a run inherits from its sources. Last period's doubts are not this period's. */
export function inheritedDoubts(store: Store, run: Run, given?: JsonObject): Warning[] {
  const sources = sourcesOf(run).flatMap((source) => ('run' in source ? getRun(store, source.run) : []));
  if (sources.length === 0) return [];
  const input = given ?? (getContent(store, run.input) as JsonObject);
  const found = sources.flatMap((source) => {
    if (isPrior(input, source)) return [];
    // A close carries its reviews' own warnings already.
    return run.kind === 'close' && source.kind === 'reserve' ? inheritedDoubts(store, source) : doubtsOf(store, source);
  });
  return settled(found);
}
