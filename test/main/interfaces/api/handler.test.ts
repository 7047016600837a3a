import { writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { findRuns } from '#db/runs.ts';
import { Store } from '#db/store.ts';
import { verify } from '#db/verify.ts';
import { createHandler } from '#main/interfaces/api/handler.ts';
import { Workbench } from '#main/interfaces/api/workbench.ts';
import { Pool } from '#main/services/jobs/pool.ts';
import { mortgage } from '#test/main/support.ts';
import { ballast, example, scratch } from '#test/support.ts';

const workbench = await Workbench.start(scratch('served.ballast'));
afterAll(() => workbench.close());

function client(own) {
  const handle = createHandler(own);
  const call = async (name, input = {}) =>
    (await handle(new Request(`ballast://app/api/${name}`, { method: 'POST', body: JSON.stringify(input) }))).json();
  const until = async (job, test) => {
    for (;;) {
      const state = await call('jobs.watch', job);
      if (state.state !== 'running' || test?.(state)) return state;
    }
  };
  const start = async (content) => call('runs.start', await call('items.create', { kind: content.kind, content }));
  return { call, until, start };
}

test('a job reports progress while other calls are answered, and cancelling stores nothing', async () => {
  const { call, until, start } = client(workbench);
  const job = await start({ ...(await example('omega')), simulations: 100_000_000 });
  expect((await until(job, ({ progress }) => progress > 0)).state).toBe('running');
  expect(await call('runs.find')).toEqual([]);
  await call('jobs.cancel', job);
  expect(await until(job)).toEqual({ state: 'cancelled' });
  expect(await until(await start(mortgage))).toEqual({ state: 'done', output: 1 });
});

test('the command line and the window share a workspace', async () => {
  expect(
    ballast(['run', '-', '--workspace', workbench.store.path], { ...mortgage, name: 'From a script' }).status,
  ).toBe(0);
  expect(await client(workbench).call('runs.find', { text: 'script' })).toMatchObject([{ name: 'From a script' }]);
});

test('a crashed worker fails its job with a message, and leaves the store whole', async () => {
  const store = await Store.open(scratch('crash.ballast'), { user: 'tester', create: true });
  const starved = new Workbench(store, new Pool({ resourceLimits: { maxOldGenerationSizeMb: 40 } }));
  const { until, start } = client(starved);
  const values = Array.from({ length: 600 }, (_, i) =>
    Array.from({ length: 600 - i }, (_, age) => (1 + i) * (1 + age) + (i % 7) * age),
  );
  expect(await until(await start({ kind: 'reserve', triangle: { values }, diagnostics: true }))).toMatchObject({
    state: 'failed',
    message: expect.stringMatching(/worker stopped.*memory/),
  });
  expect([verify(store).intact, findRuns(store, {})]).toEqual([true, []]);
  expect(await until(await start(mortgage))).toMatchObject({ state: 'done' });
  await starved.close();
});

test('an archive that would fill the heap is refused with a message, and the next is merged', async () => {
  const [from, into] = await Promise.all(
    ['from', 'into'].map((name) => Store.open(scratch(`${name}.ballast`), { user: 'tester', create: true })),
  );
  const [source, starved] = [
    new Workbench(from),
    new Workbench(into, new Pool({ resourceLimits: { maxOldGenerationSizeMb: 40 } })),
  ];
  ballast(['run', '-', '--workspace', from.path], mortgage);
  const exported = await createHandler(source)(
    new Request('ballast://app/api/runs.export', { method: 'POST', body: '{"ids":[1]}' }),
  );
  const merge = (text) => {
    const upload = starved.newUpload('archive.json');
    writeFileSync(starved.uploads.get(upload).path, text);
    return client(starved).call('archives.import', { upload });
  };
  const runs = Array.from({ length: 1e6 }, (_, id) => ({ id: [id] }));
  expect(await merge(JSON.stringify({ format: 'ballast-archive', version: 1, archive: { runs } }))).toMatchObject({
    message: 'The file is too large for this computer’s memory',
  });
  expect(await merge(await exported.text())).toMatchObject([{ id: 1, added: true }]);
  expect([verify(into).intact, findRuns(into, {})]).toMatchObject([true, [{ kind: 'reserve' }]]);
  await Promise.all([source.close(), starved.close()]);
});

test('a refused document and a broken link come back with their places', async () => {
  const { call, until, start } = client(workbench);
  expect(await until(await start({ kind: 'reserve', triangle: { values: [['x']] } }))).toMatchObject({
    issues: [{ path: ['triangle', 'values', 0, 0] }],
  });
  expect(await start({ kind: 'reserve', triangle: { fromItem: 999 } })).toMatchObject({
    message: expect.stringMatching(/^In “.*”, Triangle: This workspace has no item 999.$/),
  });
  expect(await call('items.get', { item: 'one' })).toMatchObject({
    message: expect.stringContaining('item: must be a number'),
  });
});

const send = (path, init) => createHandler(workbench)(new Request(`ballast://app/api/${path}`, init));

test('a deeply nested request is refused with its place', async () => {
  const body = `{"kind": "reserve", "content": ${'{"a":'.repeat(20_000)}1${'}'.repeat(20_001)}`;
  const response = await send('items.create', { method: 'POST', body });
  expect(response.status).toBe(400);
  expect((await response.json()).message).toContain('100 levels deep, at content.a.a');
});

test('a body past the limit is refused, whether or not it states its length', async () => {
  const slice = new Uint8Array(128 << 20);
  const endless = new ReadableStream({ pull: (stream) => stream.enqueue(slice) });
  for (const response of [
    await send('items.create', { method: 'POST', body: '{}', headers: { 'content-length': String(2 ** 30) } }),
    await send('uploads/1', { method: 'PUT', body: endless, duplex: 'half' }),
  ]) {
    expect(response.status).toBe(400);
    expect((await response.json()).message).toMatch(/too large.*500 MB/);
  }
});

test('a refusal names its item, and its place in the form’s words', async () => {
  const { call } = client(workbench);
  const create = (name, content) => call('items.create', { kind: content.kind ?? 'triangle', name, content });
  const { item } = await create('Paid', { values: [[1, 2, 3], [1, 2], [1]] });
  const development = { select: [{ age: 1, factor: -1 }] };
  const review = await create('Motor', { kind: 'reserve', triangle: { fromItem: item }, development });
  expect((await call('close.run', review)).message).toMatch(
    /^In “Motor”, Development › Selections by age › 24–36 months › Typed factor: must/,
  );
});

test('the file system’s faults are put in words', async () => {
  const { call } = client(workbench);
  const folder = dirname(workbench.store.path);
  expect((await call('workspace.folder', { folder: `${folder}/none` })).message).toMatch(/there is no such folder\.$/);
  expect((await call('workspace.create', { folder, name: 'x'.repeat(300) })).message).not.toMatch(/\bE[A-Z]{4,}/);
});

test('the history is searched without accents', async () => {
  const { call, until } = client(workbench);
  await until(
    await call('runs.start', await call('items.create', { kind: mortgage.kind, name: 'Dégâts', content: mortgage })),
  );
  for (const text of ['degats', 'DÉGÂTS'])
    expect(await call('runs.find', { text })).toMatchObject([{ name: 'Dégâts' }]);
});
