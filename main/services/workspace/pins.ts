import { getVersion } from '#db/items.ts';
import { getRun } from '#db/runs.ts';
import type { Store } from '#db/store.ts';
import { isBasis, type Link } from '#engine/foundation/inputs/links.ts';
import { isOutdated } from './outdated.ts';

export interface Pin {
  /** The pinned run is itself out of date. What pins it is not. */
  outdated: boolean;
  /** The link that would follow the run's analysis instead. */
  live?: Link;
}

/** What a form says beside a link to a run. A prior is meant to stay as it was, so there is nothing to say. */
export function pinOf(store: Store, link: Link): Pin | undefined {
  if (!('fromRun' in link) || link.path === undefined || isBasis(link.path)) return undefined;
  const run = getRun(store, link.fromRun);
  const { item } = run;
  const hasAnalysis = item !== null && getVersion(store, item).kind === run.kind;
  return { outdated: isOutdated(store, run), live: hasAnalysis ? { fromItem: item, path: link.path } : undefined };
}
