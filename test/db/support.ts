import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { createItem, saveItem } from '#db/items.ts';
import { review } from '#db/runs.ts';
import { Store } from '#db/store.ts';
import { storeRun } from '#main/services/workspace/history.ts';
import { evaluated, MORTGAGE, scratch } from '#test/support.ts';

export const open = (path, more) => Store.open(path, { user: 'tester', create: true, ...more });

/** A copy of a kept workspace, which is never opened itself. */
export function fixture(name) {
  const bytes = readFileSync(`test/fixtures/${name}`);
  return scratch('copy.ballast', name.endsWith('.gz') ? gunzipSync(bytes) : bytes);
}

/** The rows of a triangle of this many origins and ages, with amounts in cents. */
export const square = (size) =>
  Array.from({ length: size }, (_, i) =>
    Array.from({ length: size - i }, (_, age) => ((1e7 + i * 7919) * (age + 1)) / 100),
  );

/** Makes a change as another program could, and puts the guards back afterwards. */
export function tamper(store, sql) {
  const triggers = store.all("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'");
  store.database.pragma('foreign_keys = off');
  for (const { name } of triggers) store.database.exec(`DROP TRIGGER ${name}`);
  store.database.exec(sql);
  for (const trigger of triggers) store.database.exec(trigger.sql);
}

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
