import { copyFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { listItems } from '#db/items.ts';
import { MIGRATIONS } from '#db/migrations.ts';
import { findRuns } from '#db/runs.ts';
import { verify } from '#db/verify.ts';
import { runDetail } from '#main/services/workspace/history.ts';
import { near, scratch } from '#test/support.ts';
import { filled, open } from './support.ts';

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
