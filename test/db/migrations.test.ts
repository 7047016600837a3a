import { spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { getContent } from '#db/contents.ts';
import { createItem, getVersion, listItems, saveItem } from '#db/items.ts';
import { recentEntries } from '#db/log.ts';
import { MIGRATIONS } from '#db/migrations.ts';
import { findRuns } from '#db/runs.ts';
import { verify } from '#db/verify.ts';
import { runDetail } from '#main/services/workspace/history.ts';
import { near } from '#test/support.ts';
import { filled, fixture, open, square } from './support.ts';

test('the first write migrates, after a backup that replaces none, and a failed migration changes nothing', async () => {
  const store = await filled();
  store.close();
  const before = readFileSync(store.path);
  const write = async (migration) => {
    const later = await open(store.path, { migrations: [...MIGRATIONS, migration] });
    createItem(later, 'triangle', {});
    return later;
  };
  await expect(write('CREATE TABLE half (x); NONSENSE')).rejects.toThrow(/syntax/);
  expect(readFileSync(store.path).equals(before)).toBe(true);
  expect(verify(await write('CREATE TABLE half (x)')).intact).toBe(true);
  for (const ending of ['backup', '2.backup'])
    expect(listItems(await open(`${store.path}.format-${MIGRATIONS.length}.${ending}`))).toHaveLength(1);
});

describe.each(['format-1.ballast', 'examples-1.0.0.ballast.gz'])('%s', (name) => {
  const everything = (store) => findRuns(store, {}).map(({ id }) => runDetail(store, id));

  test('is read without a change, and keeps every hash and record when it is migrated', async () => {
    const path = fixture(name);
    const bytes = readFileSync(path);
    const [store, bystander] = [await open(path), await open(path)];
    const [runs, { head, intact }] = [everything(store), verify(store)];
    expect([intact, recentEntries(store, 1).length, runs[0].runtime]).toEqual([true, 1, null]);
    expect([readFileSync(path).equals(bytes), readdirSync(dirname(path)).length]).toEqual([true, 1]);

    const { item } = createItem(store, 'triangle', { content: { values: square(30) } });
    const { content } = saveItem(store, item, { content: { values: square(30), incremental: true } });
    expect(verify(store, head.hash)).toMatchObject({ intact: true, head: { sequence: head.sequence + 2 } });
    expect([store.format, everything(store)]).toEqual([MIGRATIONS.length, runs]);
    expect(getContent(bystander, content).incremental).toBe(true);
    const copy = await open(`${path}.format-1.backup`);
    expect([copy.format, verify(copy)]).toMatchObject([1, { intact: true, head }]);
  });

  test.skipIf(process.platform === 'win32').each([
    ['file', 0o444, 0o777],
    ['folder', 0o666, 0o555],
  ])('is verified and reported in a read-only %s', (_, fileMode, folderMode) => {
    const folder = mkdtempSync(join(tmpdir(), 'ballast-audit-'));
    const path = join(folder, 'copy.ballast');
    onTestFinished(() => {
      chmodSync(folder, 0o700);
      rmSync(folder, { recursive: true });
    });
    copyFileSync(fixture(name), path);
    chmodSync(path, fileMode);
    chmodSync(folder, folderMode);
    const { stdout, stderr } = spawnSync(process.execPath, ['test/db/auditor.js', path], { encoding: 'utf8' });
    expect(stdout + stderr).toMatch(/^intact\n1 chapter\n1 run exported\n.*read-only. Nothing has been changed/);
    expect(readdirSync(folder)).toEqual(['copy.ballast']);
  });
});

test('a format 1 workspace with a redefined view is not migrated', async () => {
  const store = await open(fixture('format-1.ballast'));
  store.database.exec('DROP VIEW items; CREATE VIEW items AS SELECT * FROM versions');
  expect(() => createItem(store, 'triangle', {})).toThrow(/view “items” has been redefined/);
  expect([store.format, verify(store).intact]).toEqual([1, false]);
});

test('a workspace of format 1 opens whole', async () => {
  const store = await open(fixture('format-1.ballast'));
  expect(verify(store)).toMatchObject({ intact: true, head: { sequence: 75 } });
  const runs = findRuns(store, {}).map(({ id }) => runDetail(store, id));
  expect(new Set(runs.map(({ kind }) => kind)).size).toBe(24);
  // Mack (1999), by R ChainLadder.
  near(runs.at(-1).result.total.standardError, 4053667.66803);
  expect(runs.at(-1)).toMatchObject({ status: 'signed-off', outdated: true });
});

test('a workspace of format 2 opens whole', async () => {
  const store = await open(fixture('format-2.ballast'));
  expect(verify(store)).toMatchObject({ intact: true, head: { sequence: 13 } });
  expect(getContent(store, getVersion(store, 1).content).values[0][0]).toBe(1003);
  expect(runDetail(store, 1)).toMatchObject({ status: 'signed-off', runtime: expect.stringMatching(/^Node 24/) });
  expect(runDetail(store, 2).sources[0].label).toBe('Paid, version 5');
});
