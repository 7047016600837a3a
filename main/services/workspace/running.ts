import { getRun } from '#db/runs.ts';
import type { Store } from '#db/store.ts';
import { Chain, type Evaluate, type Renewal } from './chain.ts';
import { type RunSummary, storeRun, summarise } from './history.ts';
import { Links } from './links.ts';
import { keyOf } from './snapshot.ts';

export type { Evaluate };

/** One run that an update stored, and the one that it follows. */
export interface Updated {
  before?: RunSummary;
  after: RunSummary;
}

/** The work gives the runs that it stored, in order. Only when `always` is the item's own sure to be the last. */
function prepared(store: Store, item: number, always: boolean): (evaluate: Evaluate) => Promise<Renewal[]> {
  const links = new Links(store);
  const version = links.snapshot.version(item);
  const before = links.snapshot.latestRun(item);
  const chain = new Chain(links, links.snapshot.document(version));
  return async (evaluate) => {
    if (!always && links.snapshot.signedRun(version)) return [];
    const document = await chain.compute(evaluate);
    const evaluation = always || !before || !links.isUpToDate(before, version) ? await evaluate(document) : undefined;
    return store.write(() => {
      const others = chain.storeSteps().filter((own) => !('item' in own && keyOf(own) === keyOf(version)));
      if (!evaluation) return chain.renewals;
      const id = storeRun(store, evaluation, [{ item, version: version.version }, ...others], item);
      return [...chain.renewals, { before, after: getRun(store, id) }];
    });
  };
}

/** Follows an item's links as they stand now, and gives the work that computes and stores its run, with its chain. */
export async function preparedRun(store: Store, item: number): Promise<(evaluate: Evaluate) => Promise<number>> {
  const work = prepared(store, item, true);
  return async (evaluate) => {
    const stored = await work(evaluate);
    return stored[stored.length - 1].after.id;
  };
}

export async function runItem(store: Store, item: number, evaluate: Evaluate): Promise<number> {
  return (await preparedRun(store, item))(evaluate);
}

/** Runs only what is out of date, in the item's chain and then the item itself. */
export async function updateItem(store: Store, item: number, evaluate: Evaluate): Promise<Updated[]> {
  const stored = await prepared(store, item, false)(evaluate);
  return stored.map(({ before, after }) => ({
    before: before && summarise(store, before),
    after: summarise(store, after),
  }));
}
