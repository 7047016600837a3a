import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { createItem } from '#db/items.ts';
import { findRuns } from '#db/runs.ts';
import { verify } from '#db/verify.ts';
import { Random } from '#engine/foundation/numerics/random.ts';
import { scratch } from '#test/support.ts';
import { filled, open } from './support.ts';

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
