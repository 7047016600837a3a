import { expect, test } from 'vitest';
import { append } from '#db/log.ts';
import { getRun, review } from '#db/runs.ts';
import { runtimeName } from '#main/foundation/installation.ts';
import { packOf } from '#main/services/reports/pack.ts';
import { filled, fixture, open } from '#test/db/support.ts';

const facts = (store, name) =>
  packOf(store, [1], {}).chapters[0].facts.flatMap(([own, value]) => (own === name ? [value] : []));
const acts = (store) => facts(store, 'Review').map((text) => text.split(',')[0]);

test('whoever archives a signed-off run, brings it back or comments has not signed it off', async () => {
  const store = await filled();
  review(store, 1, { status: 'signed-off' });
  const clerk = await open(store.path, { user: 'clerk' });
  for (const change of [{ archived: true }, { archived: false }, { archived: false }, { comment: 'Filed' }])
    review(clerk, 1, change);
  expect(acts(store).slice(1)).toEqual([
    'signed off: tester',
    'archived: clerk',
    'brought back: clerk',
    'comment: clerk',
  ]);
  expect(facts(store, 'Status')[0]).toMatch(/^signed off/);
});

test('nor in records of format 1, whose order stands even against their clocks', async () => {
  const store = await filled();
  const record = (status, archived, user, time) =>
    append(store, 'reviews', status, { run: 1, status, archived, comment: '', user, time, sets: null, placed: null });
  record('signed-off', 0, 'approver', '2001-01-03T00:00:00.000Z');
  record('signed-off', 1, 'clerk', '2001-01-02T00:00:00.000Z');
  record('signed-off', 0, 'clerk', '2001-01-01T00:00:00.000Z');
  expect(acts(store).slice(1)).toEqual(['signed off: approver', 'archived: clerk', 'brought back: clerk']);
  expect(getRun(store, 1)).toMatchObject({ status: 'signed-off', archived: 0 });
});

test('a report names the runtime, where one was recorded', async () => {
  expect(facts(await filled(), 'Runtime')).toEqual([runtimeName()]);
  expect(facts(await open(fixture('format-1.ballast')), 'Runtime')).toEqual(['Not recorded']);
  const versions = { electron: '45.6.2', node: '24.21.0', v8: '15.6.1.2-electron.0' };
  expect(runtimeName({ versions, platform: 'win32', arch: 'x64' })).toBe('Electron 45.6.2, V8 15.6, win32 x64');
});
