import { createItem, saveItem } from '#db/items.ts';
import { review } from '#db/runs.ts';
import { Store } from '#db/store.ts';
import { storeRun } from '#main/services/workspace/history.ts';
import { evaluated, MORTGAGE, scratch } from '#test/support.ts';

export const open = (path, more) => Store.open(path, { user: 'tester', create: true, ...more });

export const evaluation = await evaluated({ kind: 'reserve', name: 'Ärger 100%', triangle: { values: MORTGAGE } });

/** Log entries 1 to 4: a triangle, a run of it, the run's review, and a change to the triangle. */
export async function filled() {
  const store = await open(scratch('test.ballast'));
  createItem(store, 'triangle', { name: "Robert'); DROP TABLE runs;--", content: { values: MORTGAGE } });
  storeRun(store, evaluation, [{ item: 1, version: 1 }], 1);
  review(store, 1, { status: 'reviewed' });
  saveItem(store, 1, { content: { values: [[1]] } });
  return store;
}
