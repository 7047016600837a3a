import { afterEach, expect, test, vi } from 'vitest';
import { createItem, getVersion, saveItem } from '#db/items.ts';
import { Store } from '#db/store.ts';
import { verify } from '#db/verify.ts';
import { patchOf } from '#engine/foundation/edits/patch.ts';
import { conflictsOf, contentOf, settleConflicts } from '#main/services/workspace/conflicts.ts';
import { Edits } from '#main/services/workspace/edits.ts';
import { scratch } from '#test/support.ts';

const BASE = { x: 1, y: 1, z: 1 };

afterEach(() => vi.useRealTimers());

async function opened() {
  const store = await Store.open(scratch('edits.ballast'), { user: 'tester', create: true });
  const { item } = createItem(store, 'curve', { content: BASE });
  const edit = (serial, change) => ({
    item,
    base: 1,
    patch: patchOf(BASE, { ...BASE, ...change }),
    writer: 'w',
    serial,
  });
  return { store, item, edit, edits: new Edits() };
}

test('a writer’s edits may be repeated, late or taken back without meeting each other', async () => {
  const { store, item, edit, edits } = await opened();
  for (const own of [edit(1, { x: 2, y: 2 }), edit(3, { x: 4 }), edit(2, { x: 3 }), edit(3, { x: 4 })])
    edits.save(store, own);
  expect([contentOf(store, item), getVersion(store, item).version]).toEqual([{ ...BASE, x: 4 }, 3]);
  expect(conflictsOf(store, item)).toEqual([]);
});

test.each([
  ['earlier', 9],
  ['later', 2],
])('a conflict stays open through further edits, until the %s edit is chosen', async (keep, x) => {
  const { store, item, edit, edits } = await opened();
  saveItem(store, item, { content: { ...BASE, x: 9, z: 9 } });
  expect(edits.save(store, edit(1, { x: 2, y: 2 })).merged).toBe(true);
  edits.save(store, edit(2, { x: 2, y: 3 }));
  expect(conflictsOf(store, item)).toMatchObject([{ count: 1, places: [{ path: ['x'], before: 9, after: 2 }] }]);
  settleConflicts(store, item, keep);
  expect([contentOf(store, item), conflictsOf(store, item)]).toEqual([{ x, y: 3, z: 9 }, []]);
  expect(verify(store).intact).toBe(true);
});

test('a staged edit is saved only once its writer falls silent', async () => {
  const { store, item, edit, edits } = await opened();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  for (const serial of [1, 2, 3, 4]) {
    edits.stage(store, edit(serial, { x: 5 }));
    vi.advanceTimersByTime(2000);
  }
  edits.save(store, edit(6, {}));
  edits.stage(store, edit(5, { x: 5 }));
  vi.runAllTimers();
  expect(getVersion(store, item).version).toBe(1);
  edits.stage(store, edit(7, { x: 7 }));
  vi.runAllTimers();
  expect(contentOf(store, item)).toEqual({ ...BASE, x: 7 });
});
