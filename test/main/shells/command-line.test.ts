import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Store } from '#db/store.ts';
import { CATALOGUE } from '#engine/catalogue.ts';
import { singleThread } from '#engine/foundation/simulation/runner.ts';
import { runDetail } from '#main/services/workspace/history.ts';
import { replayRun } from '#main/services/workspace/replay.ts';
import { json } from '#test/main/support.ts';
import { ballast, example, EXAMPLES, scratch } from '#test/support.ts';

test.each([
  [['run', 'missing.json'], /no such file/],
  [['run', 'README.md'], /not valid JSON/],
  [['frobnicate'], /not a command/],
  [['runs', '--port', '1'], /does not take --port/],
  [['run', 'examples/omega.json', '--threads', '0'], /--threads must be/],
  [['runs', '--workspace', 'missing.ballast'], /There is no workspace/],
])('%j is refused with status 2 and no stack trace', (words, message) => {
  const { status, stderr } = ballast(words);
  expect([status, /\n +at /.test(stderr)]).toEqual([2, false]);
  expect(stderr).toMatch(message);
  expect(existsSync('missing.ballast')).toBe(false);
});

describe('every kind', async () => {
  const workspace = ['--workspace', scratch('all.ballast')];
  const examples = await Promise.all(EXAMPLES.map(example));
  const documents = [...CATALOGUE.keys()]
    .map((kind) => examples.find((own) => own.kind === kind))
    .map((own) => (own.simulations ? { ...own, simulations: 2000 } : own));
  const ids = documents.map((_, k) => String(k + 1));

  test('is stored, listed and verified', () => {
    expect(ballast(['run', '-', ...workspace], documents).status).toBe(0);
    expect(json(['runs', ...workspace])).toMatchObject(
      documents.map(({ kind, name }, k) => ({ id: k + 1, kind, name })),
    );
    expect(ballast(['verify', ...workspace])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Intact: ${ids.length} log entries`),
    });
  });

  test.each(['pdf', 'xlsx', 'html'])('is reported as %s', (ending) => {
    const out = scratch(`pack.${ending}`);
    expect(ballast(['report', ...ids, '--out', out, ...workspace])).toMatchObject({ status: 0, stderr: '' });
    const text = readFileSync(out, 'latin1');
    expect(text.slice(0, 2)).toBe({ pdf: '%P', xlsx: 'PK', html: '<!' }[ending]);
    if (ending === 'html') expect(text).not.toMatch(/NaN|undefined|Infinity|\[object/);
  });

  test('replays identically in another workspace, from an archive', async () => {
    const [archive, elsewhere] = [scratch('runs.json'), ['--workspace', scratch('other.ballast')]];
    ballast(['export', ...ids, '--out', archive, ...workspace]);
    expect(json(['import', archive, ...elsewhere]).filter(({ added }) => added)).toHaveLength(ids.length);
    expect(ballast(['replay', ids[0], ...elsewhere])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('identical'),
    });
    const store = await Store.open(elsewhere[1], { user: 'tester' });
    for (const id of ids)
      expect((await replayRun(runDetail(store, Number(id)), singleThread)).verdict, id).toBe('identical');
    store.close();
  });
});
