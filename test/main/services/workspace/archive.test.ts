import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { getContent } from '#db/contents.ts';
import { getVersion, listItems, saveItem, versionsOf } from '#db/items.ts';
import { headOf } from '#db/log.ts';
import { reviewsOf } from '#db/reviews.ts';
import { findRuns, getRun, review, sourcesOf } from '#db/runs.ts';
import { verify } from '#db/verify.ts';
import { mergeArchive } from '#main/services/workspace/archive-merge.ts';
import {
  addReview,
  addTriangle,
  amounts,
  archiveOf,
  asReleased,
  bookTotal,
  contentOf,
  edit,
  runOf,
  send,
  workspace,
} from './support.ts';

const LINES = ['Motor', 'Fire'];

const step = fc.record({
  act: fc.constantFrom('edit', 'edit', 'judge', 'run', 'run', 'review', 'archive', 'send', 'send', 'send', 'sendOld'),
  side: fc.nat(2),
  line: fc.nat(1),
  pick: fc.nat(99),
});

const itemNamed = (store, name) => listItems(store).find((own) => own.name === name)?.item;
const runsOf = (store) => [...findRuns(store, {}), ...findRuns(store, { archived: true })];
/** Each edit raises a triangle's last cell or a review's tail, so that figure tells how recent a content is. */
const recency = ({ values, development }) => values?.[2][0] ?? development?.tail ?? 0;
const currents = (store) => new Map(listItems(store).map(({ item }) => [item, recency(contentOf(store, item))]));
const picked = (list, pick) => list[pick % list.length];

/** A workspace that lacks a line imports the same file as the others did. */
const triangleOf = (store, line) =>
  itemNamed(store, LINES[line]) ?? addTriangle(store, LINES[line], amounts(120, line + 1));

function reviewOf(store, line) {
  const name = `${LINES[line]} review of ${store.user}`;
  const any = listItems(store).find((own) => own.name.startsWith(`${LINES[line]} review`));
  return any?.item ?? addReview(store, name, { triangle: { fromItem: triangleOf(store, line) } });
}

function checkItems(store, before) {
  const triangles = listItems(store).filter(({ kind }) => kind === 'triangle');
  expect(new Set(triangles.map(({ name }) => name)).size).toBe(triangles.length);
  for (const [item, was] of before) expect(recency(contentOf(store, item))).toBeGreaterThanOrEqual(was);
  for (const { item, name } of listItems(store).filter(({ kind }) => kind === 'reserve'))
    for (const { version } of versionsOf(store, item))
      expect(getVersion(store, contentOf(store, item, version).triangle.fromItem).name).toBe(name.split(' ')[0]);
}

function checkRun(store, id, decisions) {
  const run = getRun(store, id);
  const [analysis, triangle] = sourcesOf(run).map(({ item, version }) => contentOf(store, item, version));
  expect(getContent(store, run.input)).toMatchObject({ ...analysis, triangle });
  const times = reviewsOf(store, id).map(({ time }) => time);
  expect(run.status).toBe(
    times
      .toSorted()
      .flatMap((time) => decisions.get(time) ?? [])
      .at(-1) ?? 'draft',
  );
}

function exchange(from, to, run, written, decisions) {
  const file = written(archiveOf(from, [run.id]));
  const before = currents(to);
  const [{ id }] = mergeArchive(to, file).runs;
  checkItems(to, before);
  checkRun(to, id, decisions);
  const timesOf = (store, own) => reviewsOf(store, own).map(({ time }) => time);
  expect(timesOf(to, id)).toEqual(expect.arrayContaining(timesOf(from, run.id)));

  const head = headOf(to);
  mergeArchive(to, file);
  expect(headOf(to), 'a second import wrote something').toEqual(head);

  const state = () => [bookTotal(from), listItems(from).length, runsOf(from).length];
  const sent = state();
  send(to, from, id);
  expect(state(), 'the round trip changed something').toEqual(sent);
}

async function play(steps) {
  const stores = [await workspace('preparer'), await workspace('reviewer'), await workspace('auditor')];
  const decisions = new Map();
  for (const [count, { act, side, line, pick }] of steps.entries()) {
    vi.setSystemTime(Date.now() + 60_000);
    const store = stores[side];
    if (act === 'edit') edit(store, triangleOf(store, line), 1000 + count, line + 1);
    if (act === 'judge') {
      const item = reviewOf(store, line);
      saveItem(store, item, { content: { ...contentOf(store, item), development: { tail: 1 + count / 100 } } });
    }
    if (act === 'edit' || act === 'judge' || act === 'run') await runOf(store, reviewOf(store, line));
    const run = picked(runsOf(store), pick);
    if (!run) continue;
    if (act === 'archive') review(store, run.id, { archived: !run.archived });
    if (act === 'review') {
      const status = { draft: 'reviewed', reviewed: 'signed-off', 'signed-off': 'draft' }[run.status];
      review(store, run.id, { status });
      decisions.set(new Date().toISOString(), status);
    }
    if (act.startsWith('send'))
      exchange(store, stores[(side + 1 + line) % 3], run, act === 'send' ? (file) => file : asReleased, decisions);
  }
  for (const store of stores) {
    expect(verify(store).fault).toBeUndefined();
    store.close();
  }
}

afterEach(() => vi.useRealTimers());

test('exchanges between three workspaces duplicate nothing, roll nothing back and lose no review', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 30, maxLength: 50 }), play), {
    numRuns: Number(process.env.RUNS ?? 12),
  });
});
