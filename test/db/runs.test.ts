import { expect, test } from 'vitest';
import { getContent } from '#db/contents.ts';
import { getVersion, saveItem } from '#db/items.ts';
import { findRuns, review } from '#db/runs.ts';
import { verify } from '#db/verify.ts';
import { runDetail, storeRun } from '#main/services/workspace/history.ts';
import { MORTGAGE } from '#test/support.ts';
import { evaluation, filled } from './support.ts';

test('versions are kept, and a later change flags a signed-off run without altering it', async () => {
  const store = await filled();
  review(store, 1, { status: 'signed-off', comment: 'Agreed' });
  expect(getContent(store, getVersion(store, 1, 1).content)).toEqual({ values: MORTGAGE });
  expect(runDetail(store, 1)).toMatchObject({
    status: 'signed-off',
    outdated: true,
    result: JSON.parse(JSON.stringify(evaluation.result)),
  });
  expect(verify(store)).toMatchObject({ intact: true, head: { sequence: 5 } });
});

test('a draft cannot be signed off, records cannot be changed, and an edit on a stale version is a conflict', async () => {
  const store = await filled();
  expect(() => review(store, storeRun(store, evaluation, []), { status: 'signed-off' })).toThrow(/must be reviewed/);
  expect(() => store.database.exec("UPDATE runs SET name = 'x'")).toThrow(/append-only/);
  expect(() => saveItem(store, 1, { content: {} }, 1)).toThrow(/changed elsewhere/);
});

test('runs are found by text in any case, and archiving only hides them', async () => {
  const store = await filled();
  expect(['ärger', '0%', '_', '1'].map((text) => findRuns(store, { text }).length)).toEqual([1, 1, 0, 1]);
  review(store, 1, { archived: true });
  expect([findRuns(store, {}).length, findRuns(store, { archived: true })[0].status]).toEqual([0, 'reviewed']);
});
