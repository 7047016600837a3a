import { expect, test } from 'vitest';
import { saveItem } from '#db/items.ts';
import { chainOf } from '#main/services/workspace/chain.ts';
import { runDetail, storeRun } from '#main/services/workspace/history.ts';
import { follow } from '#main/services/workspace/links.ts';
import { add, addLine, addProvisions, change, halves, here, isOutdated, run } from './live.ts';
import { addReview, addTriangle, workspace } from './support.ts';

const FLOWS = 'result.annualCashFlows';

async function fromCommandLine(store, document) {
  const chain = chainOf(store, document);
  const evaluation = await here(await chain.compute(here));
  return storeRun(store, evaluation, chain.storeSteps());
}

test('a run is out of date exactly while its input would differ', async () => {
  const store = await workspace();
  const { triangle, review } = addLine(store, 'Motor', 120);
  const ids = [await run(store, review), await run(store, addProvisions(store, { fromItem: review, path: FLOWS }))];
  const flags = () => ids.map((id) => isOutdated(store, id));
  for (const item of [triangle, review]) saveItem(store, item, { name: 'Renamed', folder: 'Elsewhere' });
  expect(flags()).toEqual([false, false]);
  change(store, review, { comment: 'Moves no payment.' });
  expect(flags()).toEqual([true, false]);
  change(store, triangle, halves(200));
  expect(flags()).toEqual([true, true]);
  change(store, triangle, halves(120));
  change(store, review, { comment: undefined });
  expect(flags()).toEqual([false, false]);
});

test('a pin is never out of date, whatever becomes of the run that it pins', async () => {
  const store = await workspace();
  const { triangle, review } = addLine(store, 'Motor', 120);
  const fromRun = await run(store, review);
  const pinned = await run(store, addProvisions(store, { fromRun, path: FLOWS }));
  change(store, triangle, { values: [[100, 150, 150], [120, 170], [90]], valuationDate: '2026-12-31' });
  const rolled = await run(store, addReview(store, 'Next', { triangle: { fromItem: triangle }, prior: { fromRun } }));
  await run(store, review);
  expect([fromRun, pinned, rolled].map((id) => isOutdated(store, id))).toEqual([true, false, false]);
  expect(runDetail(store, rolled).sources.filter(({ change: news }) => news)).toEqual([]);
});

test.each(['an item', 'the command line'])('a folder’s run from %s is flagged when a triangle joins', async (from) => {
  const store = await workspace();
  const first = addTriangle(store, 'Motor', halves(120));
  const fields = { segments: { fromFolder: 'Book' } };
  const id = await (from === 'an item'
    ? run(store, add(store, 'reserve-batch', 'All', fields))
    : fromCommandLine(store, { kind: 'reserve-batch', ...fields }));
  await new Promise((resolve) => setTimeout(resolve, 5));
  saveItem(store, first, { name: 'Renamed' });
  change(store, first, halves(200));
  change(store, first, halves(120));
  expect(isOutdated(store, id)).toBe(false);
  const joiner = addTriangle(store, 'Marine', halves(40));
  expect(isOutdated(store, id)).toBe(true);
  saveItem(store, joiner, { archived: true });
  expect(isOutdated(store, id)).toBe(false);
  saveItem(store, first, { folder: 'Elsewhere' });
  expect(isOutdated(store, id)).toBe(true);
});

test('a formula is a triangle in a folder and in a link, and a triangle is named with its folder', async () => {
  const store = await workspace();
  const gross = addTriangle(store, 'Motor', halves(120));
  const capped = addTriangle(store, 'Capped', { formula: 'cap', of: [{ fromItem: gross }], cap: 110 });
  const values = [[100, 110], [110]];
  expect(await follow(store, { fromItem: capped })).toMatchObject({ label: 'Book / Capped', value: { values } });
  expect((await follow(store, { fromFolder: 'Book' })).value[1].triangle.values).toEqual(values);
  const id = await run(store, capped);
  expect(runDetail(store, id).sources.map(({ label }) => label)).toEqual([
    'Book / Capped, version 1',
    'Book / Motor, version 1',
  ]);
  change(store, gross, halves(500));
  expect(isOutdated(store, id)).toBe(false);
  change(store, gross, halves(90));
  expect(isOutdated(store, id)).toBe(true);
  change(store, capped, { of: [{ fromItem: capped }] });
  await expect(follow(store, { fromItem: capped })).rejects.toThrow('lead back to themselves');
});
