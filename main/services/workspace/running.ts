import { getContent } from '#db/contents.ts';
import { getVersion } from '#db/items.ts';
import type { Store } from '#db/store.ts';
import type { Evaluation } from '#engine/evaluate.ts';
import type { JsonObject } from '#engine/foundation/documents/json.ts';
import { storeRun } from './history.ts';
import { resolveLinks } from './links.ts';

export type Evaluate = (document: unknown) => Promise<Evaluation>;

/** Follows an item's links as they stand now, and gives the work that computes and stores its run. */
export async function preparedRun(store: Store, item: number): Promise<(evaluate: Evaluate) => Promise<number>> {
  const { version, kind, name, content } = getVersion(store, item);
  const stored = getContent(store, content) as JsonObject;
  const { document, sources } = await resolveLinks(
    store,
    kind === 'triangle' ? { kind: 'reserve', name, triangle: stored } : { ...stored, name },
  );
  return async (evaluate) => storeRun(store, await evaluate(document), [{ item, version }, ...sources], item);
}

export async function runItem(store: Store, item: number, evaluate: Evaluate): Promise<number> {
  return (await preparedRun(store, item))(evaluate);
}
