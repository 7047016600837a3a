import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { insertRun } from '#db/runs.ts';
import { Store } from '#db/store.ts';
import { CATALOGUE } from '#engine/catalogue.ts';
import { ballast, evaluated, example, MORTGAGE, near, scratch } from '#test/support.ts';

const mortgage = { kind: 'reserve', triangle: { values: MORTGAGE } };
const json = (words, input) => JSON.parse(ballast([...words, '--json'], input).stdout);

test('reserve prints readable tables, and nothing on standard error', () => {
  expect(ballast(['reserve', 'examples/mortgage-guarantee.csv'])).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(/Total +32,029,758 +46,576,488 +14,546,730 +3,728,870/),
  });
});

test('import flags settle what a refusal names', () => {
  const file = 'test/fixtures/files/ambiguous-numbers.csv';
  expect(ballast(['reserve', file])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('--decimal'),
  });
  expect(json(['reserve', file, '--decimal', 'comma']).total.latest).toBe(5130);
});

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

test('an array keeps its order, with a refused item as an error', () => {
  const { status, stdout } = ballast(['run', '-', '--json'], [mortgage, { kind: 'guess' }, mortgage]);
  const [first, second, third] = JSON.parse(stdout);
  expect([status, third]).toEqual([2, first]);
  expect(second).toEqual({ error: expect.stringMatching(/^kind: must be one of reserve/) });
});

test.each(['omega-strategies', 'motor-bootstrap', 'transfer'])(
  '%s gives the same bytes on any number of threads',
  async (name) => {
    const document = { ...(await example(name)), simulations: 140_000, scenarios: undefined };
    const [one, three] = ['1', '3'].map((threads) => ballast(['run', '-', '--json', '--threads', threads], document));
    expect([one.status, one.stdout.length > 1000]).toEqual([0, true]);
    expect(three.stdout === one.stdout).toBe(true);
  },
);

describe('every kind', async () => {
  const workspace = ['--workspace', scratch('all.ballast')];
  const { analyses } = JSON.parse(readFileSync('examples/workspace.json', 'utf8'));
  const examples = await Promise.all(analyses.map(({ file }) => example(file.replace('.json', ''))));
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
      stdout: expect.stringMatching(/Intact: 24 log entries/),
    });
  });

  test.each(['pdf', 'xlsx', 'html'])('is reported as %s', (ending) => {
    const out = scratch(`pack.${ending}`);
    expect(ballast(['report', ...ids, '--out', out, ...workspace])).toMatchObject({ status: 0, stderr: '' });
    const text = readFileSync(out, 'latin1');
    expect(text.slice(0, 2)).toBe({ pdf: '%P', xlsx: 'PK', html: '<!' }[ending]);
    if (ending === 'html') expect(text).not.toMatch(/NaN|undefined|Infinity|\[object/);
  });

  test('replays identically in another workspace, from an archive', () => {
    const [archive, elsewhere] = [scratch('runs.json'), ['--workspace', scratch('other.ballast')]];
    ballast(['export', ...ids, '--out', archive, ...workspace]);
    expect(json(['import', archive, ...elsewhere]).filter(({ added }) => added)).toHaveLength(24);
    for (const id of ids)
      expect(ballast(['replay', id, ...elsewhere])).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('identical'),
      });
  });
});

test('an archive brings what its runs depend on, renumbered, and refuses to be altered', () => {
  const [here, there, archive] = [
    ['--workspace', scratch('a.ballast')],
    ['--workspace', scratch('b.ballast')],
    scratch('runs.json'),
  ];
  ballast(['import', 'examples/mortgage-guarantee.csv', ...here]);
  ballast(
    ['run', '-', ...here],
    [
      { kind: 'reserve', triangle: { fromItem: 1 } },
      { kind: 'lognormal-capital', reserve: { fromRun: 1, path: 'result.total.reserve' }, sd: 0.12 },
    ],
  );
  ballast(['review', '2', '--status', 'reviewed', ...here]);
  ballast(['export', '2', '--out', archive, ...here]);
  ballast(['reserve', 'examples/motor-paid.csv', ...there]);
  expect(json(['import', archive, ...there]).map(({ id }) => id)).toEqual([2, 3]);
  expect(json(['import', archive, ...there]).some(({ added }) => added)).toBe(false);
  expect(json(['runs', ...there])[2]).toMatchObject({ status: 'reviewed', hash: json(['runs', ...here])[1].hash });
  near(json(['run', '-', ...there], { kind: 'reserve', triangle: { fromItem: 1 } }).total.reserve, 14546730.1445);
  expect(ballast(['verify', ...there]).status).toBe(0);
  writeFileSync(archive, readFileSync(archive, 'utf8').replace('1950105', '1950106'));
  expect(ballast(['import', archive, ...there])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('altered'),
  });
});

test('a replay that differs, and a broken workspace, give status 1 and say where', async () => {
  const store = await Store.open(scratch('old.ballast'), { user: 'tester', create: true });
  const evaluation = await evaluated(mortgage);
  evaluation.result.total.reserve = 5;
  insertRun(store, evaluation, { name: 'Old', engine: '0.9.0', sources: [] });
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

test('the published JSON Schema is the current one', () => {
  expect(JSON.parse(readFileSync('docs/schema.json', 'utf8'))).toEqual(JSON.parse(ballast(['schema']).stdout));
});
