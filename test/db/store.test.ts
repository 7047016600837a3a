import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { getContent } from '#db/contents.ts';
import { createItem, getVersion, listItems, saveItem } from '#db/items.ts';
import { entryHash, headOf, START } from '#db/log.ts';
import { MIGRATIONS } from '#db/migrations.ts';
import { findRuns, review } from '#db/runs.ts';
import { Store } from '#db/store.ts';
import { verify } from '#db/verify.ts';
import { Random } from '#engine/foundation/numerics/random.ts';
import { runDetail, storeRun } from '#main/services/workspace/history.ts';
import { evaluated, MORTGAGE, near, scratch } from '#test/support.ts';

const open = (path, more) => Store.open(path, { user: 'tester', create: true, ...more });
const evaluation = await evaluated({ kind: 'reserve', name: 'Ärger 100%', triangle: { values: MORTGAGE } });

/** Log entries 1 to 4: a triangle, a run of it, the run's review, and a change to the triangle. */
async function filled() {
  const store = await open(scratch('test.ballast'));
  createItem(store, 'triangle', { name: "Robert'); DROP TABLE runs;--", content: { values: MORTGAGE } });
  storeRun(store, evaluation, [{ item: 1, version: 1 }], 1);
  review(store, 1, { status: 'reviewed' });
  saveItem(store, 1, { content: { values: [[1]] } });
  return store;
}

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

describe('tampering', () => {
  async function unguarded() {
    const store = await filled();
    for (const { name } of store.all("SELECT name FROM sqlite_master WHERE type = 'trigger'"))
      store.database.exec(`DROP TRIGGER ${name}`);
    store.database.pragma('foreign_keys = off');
    return store;
  }

  test.each([
    [
      "UPDATE contents SET body = replace(body, '1950105', '1950106') WHERE hash = (SELECT result FROM runs)",
      /entry 2: run 1 has its result altered/,
    ],
    ["UPDATE runs SET user = 'someone else'", /entry 2: run 1 has been altered/],
    ["UPDATE reviews SET status = 'signed-off'", /entry 3/],
    ['DELETE FROM runs', /entry 2: run 1 has been removed/],
    ['DELETE FROM contents WHERE hash = (SELECT content FROM versions WHERE id = 1)', /entry 1.*content removed/],
    ['DELETE FROM log WHERE sequence = 3; DELETE FROM reviews', /entry 3 has been removed/],
    ['DELETE FROM log WHERE sequence = 4; DELETE FROM versions WHERE id = 2', /entry 4 has been removed from the end/],
    [
      'UPDATE log SET sequence = 9 WHERE sequence = 2; UPDATE log SET sequence = 2 WHERE sequence = 3; UPDATE log SET sequence = 3 WHERE sequence = 9',
      /entry 2 has been altered or moved/,
    ],
    ["INSERT INTO reviews VALUES (2, 1, 'signed-off', 0, '', 'x', '')", /no entry for review record 2/],
    ['DROP TABLE reviews', /damaged/],
  ])('%s is caught', async (sql, fault) => {
    const store = await unguarded();
    store.database.exec(sql);
    expect(verify(store)).toMatchObject({ intact: false, fault: expect.stringMatching(fault) });
  });

  test('a wholly rewritten chain shows only against an earlier head', async () => {
    const store = await unguarded();
    const printed = headOf(store).hash;
    let previous = START.hash;
    for (const entry of store.all('SELECT * FROM log')) {
      const hash = entryHash({ ...entry, user: 'forger', previous });
      store.insert(
        "UPDATE log SET user = 'forger', previous = ?, hash = ? WHERE sequence = ?",
        previous,
        hash,
        entry.sequence,
      );
      previous = hash;
    }
    expect([verify(store).intact, verify(store, printed).intact, verify(store, previous).intact]).toEqual([
      true,
      false,
      true,
    ]);
  });
});

describe('a file that cannot be used is left as it was', () => {
  async function refused(spoil, use, message) {
    const store = await filled();
    store.close();
    spoil(store.path);
    const before = readFileSync(store.path);
    await expect(open(store.path).then(use)).rejects.toThrow(message);
    expect(readFileSync(store.path).equals(before)).toBe(true);
  }
  const sql = (text) => (path) => new Database(path).exec(text).close();
  const write = (store) => createItem(store, 'triangle', { content: 'x'.repeat(100_000) });

  test('from a newer version', () => refused(sql('PRAGMA user_version = 99'), write, /newer version of Ballast/));
  test('of another program', () => refused(sql('PRAGMA application_id = 7'), write, /not a Ballast workspace/));
  test('that is no database', () =>
    refused((path) => writeFileSync(path, 'Origin,12,24\n'.repeat(99)), write, /not a Ballast workspace/));
  test('that is damaged', () =>
    refused((path) => writeFileSync(path, readFileSync(path).fill(7, 8192, 16_384)), write, /is damaged/));
  test('on a full disk', () =>
    refused(
      () => undefined,
      (store) => store.database.pragma('max_page_count = 1') && write(store),
      /disk is full/,
    ));

  test.skipIf(process.platform === 'win32')('in a read-only folder', async () => {
    const store = await filled();
    store.close();
    const before = readFileSync(store.path);
    // Root may write anywhere, so the writer gives up its rights once it has the file open.
    const writer = spawn(process.execPath, ['test/db/writer.js', store.path, 'read-only']);
    expect(String((await once(writer.stdout, 'data'))[0])).toMatch(/read-only. Nothing has been changed/);
    await once(writer, 'close');
    expect(readFileSync(store.path).equals(before)).toBe(true);
  });
});

test('a migration is preceded by a backup, and a failed one changes nothing', async () => {
  const store = await filled();
  store.close();
  await expect(open(store.path, { migrations: [...MIGRATIONS, 'CREATE TABLE half (x); NONSENSE'] })).rejects.toThrow(
    /syntax/,
  );
  const migrated = await open(store.path, { migrations: [...MIGRATIONS, 'CREATE TABLE half (x)'] });
  expect(verify(migrated).intact).toBe(true);
  expect(listItems(await open(`${store.path}.format-${MIGRATIONS.length}.backup`))).toHaveLength(1);
});

test('a workspace of format 1 opens whole', async () => {
  const path = scratch('old.ballast');
  copyFileSync('test/fixtures/format-1.ballast', path);
  const store = await open(path);
  expect(verify(store)).toMatchObject({ intact: true, head: { sequence: 75 } });
  const runs = findRuns(store, {}).map(({ id }) => runDetail(store, id));
  expect(new Set(runs.map(({ kind }) => kind)).size).toBe(24);
  // Mack (1999), by R ChainLadder.
  near(runs.at(-1).result.total.standardError, 4053667.66803);
  expect(runs.at(-1)).toMatchObject({ status: 'signed-off', outdated: true });
});

test('two writers killed at random moments lose no acknowledged run, and always verify', async () => {
  const path = scratch('killed.ballast');
  const random = new Random(1);
  const acknowledged = [];
  for (let round = 0; round < 12; round++) {
    await Promise.all(
      [0, 1].map(async () => {
        const writer = spawn(process.execPath, ['test/db/writer.js', path]);
        let said = '';
        writer.stdout.on('data', (chunk) => (said += chunk));
        await once(writer.stdout, 'data');
        await sleep(80 * random.uniform());
        writer.kill('SIGKILL');
        await once(writer, 'close');
        acknowledged.push(...said.split('\n').slice(0, -1));
      }),
    );
    const store = await open(path);
    expect(verify(store).fault).toBeUndefined();
    expect(findRuns(store, {}).map(({ id, name }) => `${id} ${name}`)).toEqual(expect.arrayContaining(acknowledged));
    store.close();
  }
  expect(acknowledged.length).toBeGreaterThanOrEqual(24);
  expect(existsSync(`${path}-wal`)).toBe(false);
});
