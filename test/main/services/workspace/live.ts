import { createItem, saveItem } from '#db/items.ts';
import { getRun, review } from '#db/runs.ts';
import { evaluate } from '#engine/evaluate.ts';
import { singleThread } from '#engine/foundation/simulation/runner.ts';
import { summarise } from '#main/services/workspace/history.ts';
import { runItem } from '#main/services/workspace/running.ts';
import { addReview, addTriangle, contentOf } from './support.ts';

export const here = (document) => evaluate(document, singleThread);
export const run = (store, item) => runItem(store, item, here);
export const isOutdated = (store, id) => summarise(store, getRun(store, id)).outdated;

export const add = (store, kind, name, fields) => createItem(store, kind, { name, content: { kind, ...fields } }).item;
export const change = (store, item, fields) =>
  saveItem(store, item, { content: { ...contentOf(store, item), ...fields } });

/** Its only factor is 1.5, so its reserve is half of `last`, and is paid next year. */
export const halves = (last) => ({ values: [[100, 150], [last]], firstPeriod: '2024-01', valuationDate: '2025-12-31' });

export function addLine(store, name, last, fields = {}) {
  const triangle = addTriangle(store, name, halves(last));
  return { triangle, review: addReview(store, `${name} review`, { triangle: { fromItem: triangle }, ...fields }) };
}

export const addClose = (store, reviews, fields = {}) =>
  add(store, 'close', 'Close', {
    valuationDate: '2025-12-31',
    lines: reviews.map((fromItem, k) => ({ name: `Line ${k + 1}`, gross: { fromItem } })),
    ...fields,
  });

/** Undiscounted, so that its best estimate is the sum of the payments. */
export const addProvisions = (store, cashFlows) =>
  add(store, 'technical-provisions', 'Provisions', {
    regime: 'eu-2016',
    segment: 'motor-liability',
    cashFlows,
    spotRates: [0, 0, 0, 0, 0, 0],
  });

export function signOff(store, id) {
  for (const status of ['reviewed', 'signed-off'] as const) review(store, id, { status });
}
