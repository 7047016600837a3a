import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { insertRun } from '#db/runs.ts';
import { Store } from '#db/store.ts';
import { summaryOf } from '#engine/foundation/analysis/summary.ts';
import { json, mortgage } from '#test/main/support.ts';
import { ballast, evaluated, scratch } from '#test/support.ts';

test('a replay that differs, and a broken workspace, give status 1 and say where', async () => {
  const store = await Store.open(scratch('old.ballast'), { user: 'tester', create: true });
  const evaluation = await evaluated(mortgage);
  evaluation.result.total.reserve = 5;
  insertRun(store, { ...evaluation, ...summaryOf(evaluation) }, { name: 'Old', engine: '0.9.0', sources: [] });
  store.close();
  expect(ballast(['replay', '1', '--workspace', store.path])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/engine 0.9.0, replayed by 1.*total.reserve: 5 → 14546730/s),
  });
  new Database(store.path).exec("DROP TRIGGER runs_no_update; UPDATE runs SET name = 'New'").close();
  expect(ballast(['verify', '--workspace', store.path])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Log entry 1'),
  });
});

test('verify takes the head as the window shows it, and refuses what is no head', () => {
  const workspace = ['--workspace', scratch('book.ballast')];
  ballast(['run', '-', ...workspace], mortgage);
  const { hash } = json(['verify', ...workspace]).head;
  const heads = [hash, hash.slice(0, 12).toUpperCase(), 'f'.repeat(12), '', hash.slice(0, 11), 'not-a-head-at-all'];
  expect(heads.map((head) => ballast(['verify', '--head', head, ...workspace]).status)).toEqual([0, 0, 1, 2, 2, 2]);
});

test('a run is listed with its runtime', () => {
  const workspace = ['--workspace', scratch('book.ballast')];
  ballast(['run', '-', ...workspace], mortgage);
  expect(json(['runs', ...workspace])[0].runtime).toMatch(/^Node \d+\.\d+\.\d+, V8 \d+\.\d+, \w+ \w+$/);
});
