import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { getVersion, listItems, saveItem } from '#db/items.ts';
import { headOf } from '#db/log.ts';
import { findRuns, getRun, newerRun, review, runHash, sourcesOf } from '#db/runs.ts';
import { sha256 } from '#db/store.ts';
import { verify } from '#db/verify.ts';
import { itemRoutes } from '#main/interfaces/api/items.ts';
import { mergeArchive } from '#main/services/workspace/archive-merge.ts';
import { mergeSummary } from '#main/services/workspace/archive-summary.ts';
import { runDetail } from '#main/services/workspace/history.ts';
import { resolveLinks } from '#main/services/workspace/links.ts';
import { fixture, open } from '#test/db/support.ts';
import {
  addReview,
  addTriangle,
  amounts,
  archiveOf,
  asReleased,
  bookTotal,
  contentOf,
  edit,
  lastCell,
  rebuilt,
  runOf,
  send,
  workspace,
} from './support.ts';

const later = (minutes = 1) => vi.setSystemTime(Date.now() + minutes * 60_000);
const outcomes = ({ items }) => items.map(({ outcome }) => outcome);

let here, there;
beforeEach(async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  [here, there] = [await workspace('preparer'), await workspace('reviewer')];
  addTriangle(here, 'Motor');
  await runOf(here, 1);
  later();
});
afterEach(() => {
  vi.useRealTimers();
  expect([verify(here).fault, verify(there).fault]).toEqual([undefined, undefined]);
});

describe.each([
  ['of this release', (file) => file],
  ['of release 1.0.0', asReleased],
])('with archives %s', (_, written) => {
  const pass = (from, to, ...ids) => mergeArchive(to, written(archiveOf(from, ids)));

  test('a round trip with a new run adds no triangle and changes no total', async () => {
    const before = bookTotal(here);
    expect(outcomes(pass(here, there, 1))).toEqual(['added']);
    expect(outcomes(pass(there, here, await runOf(there, 1)))).toEqual(['reused']);
    expect([listItems(here).length, bookTotal(here), getRun(here, 2).item]).toEqual([1, before, 1]);
  });

  test('the same file, imported separately under one name, is one item, and so is a review of it', async () => {
    addTriangle(there, 'Other', amounts(1, 9));
    addTriangle(there, 'Motor');
    addReview(there, 'Review', { triangle: { fromItem: 2 } });
    const items = listItems(there);
    later();
    const run = await runOf(here, addReview(here, 'Review', { triangle: { fromItem: 1 } }));
    expect(outcomes(pass(here, there, run))).toEqual(['reused', 'reused']);
    expect(listItems(there)).toEqual(items);
    expect(sourcesOf(getRun(there, 1)).map(({ item }) => item)).toEqual([3, 2]);
  });

  test('a later version updates the item, whichever side made it', async () => {
    pass(here, there, 1);
    edit(here, 1, 125);
    expect(outcomes(pass(here, there, await runOf(here, 1)))).toEqual(['updated']);
    later();
    edit(there, 1, 130);
    pass(here, there, 1);
    const file = written(archiveOf(there, [2, await runOf(there, 1)]));
    expect(outcomes(mergeArchive(here, file))).toEqual(['updated']);
    expect([lastCell(here, 1), listItems(here).length, listItems(there).length]).toEqual([130, 1, 1]);
  });

  test('an old version rolls nothing back, and its run is not the newer one', async () => {
    edit(here, 1, 125);
    pass(here, there, await runOf(here, 1));
    expect(outcomes(pass(here, there, 1))).toEqual(['older']);
    expect([lastCell(there, 1), lastCell(there, 1, 1), getVersion(there, 1).version]).toEqual([125, 120, 2]);
    expect([1, 2].map((id) => newerRun(there, getRun(there, id)))).toEqual([undefined, 1]);
    expect(findRuns(there, { item: 1, limit: 1 })[0].id).toBe(1);
  });

  test('an item edited on both sides keeps this side’s edit, and stores the other', async () => {
    pass(here, there, 1);
    edit(here, 1, 125);
    later();
    edit(there, 1, 130);
    const merged = pass(there, here, await runOf(there, 1));
    expect(mergeSummary(merged).warnings).toEqual([expect.stringMatching(/“Book\/Motor” differs.*its version 3/)]);
    expect([lastCell(here, 1), lastCell(here, 1, 3), listItems(here).length]).toEqual([125, 130, 1]);
    expect(runDetail(here, 2)).toMatchObject({ outdated: true, sources: [{ source: { item: 1, version: 3 } }] });
  });

  test('later reviews arrive, and a stale archive does not bring a withdrawn sign-off back', () => {
    for (const status of ['reviewed', 'signed-off']) review(here, 1, { status });
    const stale = written(archiveOf(here, [1]));
    mergeArchive(there, stale);
    later();
    review(here, 1, { status: 'draft', comment: 'Withdrawn' });
    expect(mergeSummary(pass(here, there, 1)).lines[0]).toMatch(/1 review arrived, and its status is draft/);
    expect(mergeArchive(there, stale).runs).toMatchObject([{ reviewsAdded: 0, status: 'draft' }]);
  });

  test('archiving on one side does not undo an earlier withdrawal on the other', () => {
    for (const status of ['reviewed', 'signed-off']) review(here, 1, { status });
    pass(here, there, 1);
    later();
    review(here, 1, { status: 'draft' });
    later();
    review(there, 1, { archived: true });
    pass(here, there, 1);
    pass(there, here, 1);
    for (const store of [here, there]) {
      expect(runDetail(store, 1)).toMatchObject({ status: 'draft', archived: true });
      expect(runDetail(store, 1).reviews.map(({ label }) => label)).toEqual([
        'reviewed',
        'signed off',
        'draft',
        'archived',
      ]);
    }
  });

  test('a review made on a slow clock still follows those that its author had', () => {
    for (const status of ['reviewed', 'signed-off']) review(here, 1, { status });
    pass(here, there, 1);
    later(-60);
    review(there, 1, { status: 'draft' });
    expect(pass(there, here, 1).runs[0].status).toBe('draft');
  });
});

test('an item is still known after it is renamed, moved and wholly changed', async () => {
  send(here, there, 1);
  saveItem(there, 1, { name: 'Cars', folder: 'Fleet', content: amounts(5, 7) });
  send(there, here, await runOf(there, 1));
  expect(listItems(here)).toMatchObject([{ name: 'Cars', folder: 'Fleet' }]);
});

test('after the other side’s version is restored, its next edit is an update', async () => {
  send(here, there, 1);
  edit(here, 1, 125);
  edit(there, 1, 130);
  send(there, here, await runOf(there, 1));
  later();
  edit(here, 1, 130);
  later();
  edit(there, 1, 135);
  expect(outcomes(send(there, here, await runOf(there, 1)))).toEqual(['updated']);
});

test('other data under the same name is another item, and the user is told', () => {
  addTriangle(there, 'Motor', amounts(5, 7));
  expect(mergeSummary(send(here, there, 1)).warnings).toEqual([expect.stringMatching(/beside a different item/)]);
  expect([lastCell(there, 1), lastCell(there, 2)]).toEqual([5, 120]);
});

test('links that fed no run travel too, and each is renumbered, a pinned version included', async () => {
  const other = addTriangle(here, 'Fire', amounts(3, 2));
  const lender = addReview(here, 'Lender', {
    triangle: { fromItem: other },
    development: { tail: 1.05 },
    prior: { fromRun: 1, path: 'result.pattern' },
    incurred: { triangle: { fromItem: 99 } },
  });
  addTriangle(there, 'Motor');
  for (const last of [121, 122]) edit(there, 1, last);
  await runOf(there, addTriangle(there, 'Marine', amounts(4, 3)));
  edit(here, 1, 125);
  const borrower = addReview(here, 'Borrower', {
    triangle: { fromItem: 1, version: 2 },
    development: { fromItem: lender, path: 'development' },
  });
  const { items } = send(here, there, await runOf(here, borrower));
  const named = (name) => items.find((own) => own.name === name);
  const { document } = await resolveLinks(there, contentOf(there, named('Borrower').item));
  expect(document).toMatchObject({ triangle: amounts(125), development: { tail: 1.05 } });
  const lent = contentOf(there, named('Lender').item);
  expect([lent.triangle.fromItem, getRun(there, lent.prior.fromRun).hash]).toEqual([
    named('Fire').item,
    getRun(here, 1).hash,
  ]);
  await expect(resolveLinks(there, lent)).rejects.toThrow(/incurred.triangle: .*did not come with its archive/);
});

test('an archive that release 1.0.0 wrote imports, though it lacks a linked triangle', async () => {
  addTriangle(there, 'Unrelated');
  const file = JSON.parse(String(gunzipSync(readFileSync('test/fixtures/archive-1.0.0.json.gz'))));
  const merged = mergeArchive(there, file);
  expect(mergeSummary(merged).warnings).toEqual([
    expect.stringMatching(/“Lender” links to something that the archive lacks/),
  ]);
  expect(runDetail(there, 1)).toMatchObject({ runtime: null, status: 'reviewed', outdated: false });
  expect((await resolveLinks(there, contentOf(there, getRun(there, 1).item))).document.development).toEqual({
    tail: 1.05,
  });
});

test.each(['format-1.ballast', 'examples-1.0.0.ballast.gz'])(
  'all of %s goes out and comes back unchanged',
  async (name) => {
    const old = await open(fixture(name));
    const ids = (store) => findRuns(store, {}).map(({ id }) => id);
    const head = headOf(old);
    send(old, there, ...ids(old));
    expect(new Set(outcomes(send(there, old, ...ids(there))))).toEqual(new Set(['reused']));
    expect(headOf(old)).toEqual(head);
  },
);

test('a run keeps its runtime, and takes its headline from its exhibits', () => {
  mergeArchive(
    there,
    rebuilt(archiveOf(here, [1]), ({ runs }) => (runs[0].headline.value = 1e9)),
  );
  expect(runDetail(there, 1)).toMatchObject({ headline: { value: 7 }, runtime: getRun(here, 1).runtime });
});

test.each([
  [/lacks something that its run 1/, ({ runs }) => runs[0].sources.push({ run: 1 })],
  [/lacks something that its run 1/, ({ versions }) => versions.pop()],
  [/two runs numbered 1/, ({ runs }) => runs.push(runs[0])],
  [
    /exhibits of run 1 .* cannot be read/,
    ({ runs: [run], contents }) => {
      run.presentation = sha256('{}');
      contents[run.presentation] = '{}';
      run.hash = runHash(run);
    },
  ],
])('a badly rebuilt archive is refused whole: %s', (message, change) => {
  expect(() => mergeArchive(there, rebuilt(archiveOf(here, [1]), change))).toThrow(message);
  expect(headOf(there).sequence).toBe(0);
});

test('the headline tells of a withdrawn sign-off, an archived run, a comment and a renamed item', async () => {
  const ids = [1, await runOf(here, 1), await runOf(here, 1)];
  for (const status of ['reviewed', 'signed-off']) review(here, 1, { status });
  send(here, there, ...ids);
  later();
  review(here, 1, { status: 'draft' });
  review(here, 2, { archived: true });
  review(here, 3, { comment: 'Seen' });
  saveItem(here, 1, { name: 'Cars' });
  ids.push(await runOf(here, 1));
  const headline = () => mergeSummary(send(here, there, ...ids)).headline;
  expect(headline()).toBe(
    'The archive is verified: 1 run added, 3 here already. ' +
      'Run 1 went from signed off to draft. Run 2 got archived. Run 3 had a further review. ' +
      '1 item updated: “Book/Cars” (formerly “Book/Motor”).',
  );
  expect(headline()).toBe('The archive is verified: 0 runs added, 4 here already.');
});

test('after edits on both sides, the versions say whose each is, when it came and which cells differ', async () => {
  send(here, there, 1);
  edit(here, 1, 125);
  later();
  saveItem(there, 1, { content: { values: [[101, 151, 161], [110, 170], [120]] } });
  later();
  const time = new Date().toISOString();
  send(there, here, await runOf(there, 1));
  const cells = ['100 → 101', '150 → 151', '160 → 161', '125 → 120'].map((text) => expect.stringContaining(text));
  expect((await itemRoutes['items.history']({ store: here }, { item: 1 })).versions).toMatchObject([
    { user: 'preparer', imported: { action: 'keep', time } },
    { user: 'reviewer', imported: { action: 'import', time, user: 'preparer' }, changes: cells },
    { imported: undefined },
    { imported: undefined },
  ]);
  expect(await itemRoutes['items.compare']({ store: here }, { item: 1, from: 4, to: 3 })).toEqual(cells);
});
