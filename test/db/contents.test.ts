import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { getBody, getContent } from '#db/contents.ts';
import { createItem, getVersion, saveItem } from '#db/items.ts';
import { getRun, insertRun } from '#db/runs.ts';
import { sha256 } from '#db/store.ts';
import { verify } from '#db/verify.ts';
import { summaryOf } from '#engine/foundation/analysis/summary.ts';
import { scratch } from '#test/support.ts';
import { evaluation, open, square, tamper } from './support.ts';

/** A triangle with one cell changed in each later version, and the hash of each version's text. */
async function edited(size, edits) {
  const store = await open(scratch('edited.ballast'));
  const values = square(size);
  const hashes = [createItem(store, 'triangle', { content: { values } }).content];
  store.write(() => {
    for (let k = 1; k <= edits; k++) {
      const row = values[(k * 37) % size];
      row[(k * 11) % row.length] += k;
      saveItem(store, 1, { content: { values } });
      hashes.push(sha256(JSON.stringify({ values })));
    }
  });
  return { store, values, hashes };
}

test('a thousand cell edits of a 120 × 120 triangle take under 3 MB, and each version is still there', async () => {
  const { store, values, hashes } = await edited(120, 1000);
  expect(statSync(store.path).size).toBeLessThan(3e6);
  expect(getContent(store, getVersion(store, 1).content)).toEqual({ values });
  for (const version of [1, 2, 65, 66, 67, 500])
    expect(sha256(getBody(store, getVersion(store, 1, version).content))).toBe(hashes[version - 1]);
  expect(store.all('SELECT hash FROM contents')).toHaveLength(Math.ceil(1001 / 65));
  expect(verify(store)).toMatchObject({ intact: true, contents: 1001 });
});

test.each([
  ["UPDATE deltas SET patch = replace(patch, '[0,', '[1,') WHERE rowid = 2", /entry 3.*content altered/],
  ["UPDATE deltas SET patch = '{' WHERE rowid = 2", /entry 3.*content altered/],
  ['UPDATE deltas SET base = hash WHERE rowid = 2', /entry 3.*content altered/],
  ['DELETE FROM deltas WHERE rowid = 2', /entry 3.*content removed/],
  ["UPDATE contents SET body = replace(body, '100000', '100001')", /entry 1.*content altered/],
])('after %s, a later version is refused and verifying fails', async (sql, fault) => {
  const { store, hashes } = await edited(30, 3);
  tamper(store, sql);
  expect(() => getBody(store, hashes[3])).toThrow(/has been altered/);
  expect(verify(store).fault).toMatch(fault);
});

test('a run’s texts are stored whole, even one that is there as a patch', async () => {
  const { store, values, hashes } = await edited(30, 1);
  const run = getRun(
    store,
    insertRun(
      store,
      { ...evaluation, ...summaryOf(evaluation), input: { values } },
      { name: 'Run', engine: '1', sources: [] },
    ),
  );
  expect(run.input).toBe(hashes[1]);
  expect(store.get('SELECT body FROM contents WHERE hash = ?', run.input).body).toBe(JSON.stringify({ values }));
  expect(verify(store).intact).toBe(true);
});
