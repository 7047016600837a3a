import { expect, test } from 'vitest';
import { getVersion, saveItem } from '#db/items.ts';
import { review as decide, findRuns, getRun, sourcesOf } from '#db/runs.ts';
import { runDetail } from '#main/services/workspace/history.ts';
import { follow } from '#main/services/workspace/links.ts';
import { preparedRun, runItem, updateItem } from '#main/services/workspace/running.ts';
import { add, addClose, addLine, addProvisions, change, halves, here, isOutdated, run, signOff } from './live.ts';
import { addReview, addTriangle, send, workspace } from './support.ts';

const FLOWS = 'result.annualCashFlows';
const SQUARE = [[100, 150, 160, 165], [110, 170, 185], [120, 175], [130]];

const runsOf = (store, id) => sourcesOf(getRun(store, id)).flatMap(({ run: own }) => (own ? getRun(store, own) : []));

async function simulated() {
  const store = await workspace();
  const triangle = addTriangle(store, 'Motor', { values: SQUARE });
  const bootstrap = add(store, 'bootstrap', 'Range', { triangle: { fromItem: triangle }, simulations: 200 });
  return { store, triangle, bootstrap, provisions: addProvisions(store, { fromItem: bootstrap, path: FLOWS }) };
}

test('a quick result follows its data with no run, and is computed once for each input', async () => {
  const store = await workspace();
  const { triangle, review } = addLine(store, 'Motor', 120);
  const flows = async () => (await follow(store, { fromItem: review, path: FLOWS })).value;
  const first = await flows();
  expect(first).toEqual([60]);
  saveItem(store, review, { name: 'Renamed' });
  expect(await flows()).toBe(first);
  change(store, triangle, halves(200));
  expect(await flows()).toEqual([100]);
  expect(findRuns(store, {})).toEqual([]);
});

test('a source’s fault is given in its own words, and a circle is refused', async () => {
  const store = await workspace();
  const { review } = addLine(store, 'Motor', 120);
  const provisions = addProvisions(store, { fromItem: review, path: FLOWS });
  change(store, review, { triangle: undefined });
  await expect(run(store, provisions)).rejects.toThrow(/^cashFlows: “Motor review” gives no figures\. .*is needed/);
  change(store, review, { triangle: { fromItem: provisions, path: 'result.summary' } });
  await expect(run(store, provisions)).rejects.toThrow('lead back to themselves');
});

test('a close’s run lists its reviews’ runs in line order, and renews only those that changed', async () => {
  const store = await workspace();
  const [motor, marine] = [addLine(store, 'Motor', 120), addLine(store, 'Marine', 40)];
  const close = addClose(store, [marine.review, motor.review]);
  const provisions = addProvisions(store, { fromItem: close, path: 'result.total.gross.cashFlows' });
  const id = await run(store, provisions);
  expect(runDetail(store, id).input.cashFlows).toEqual([80]);
  const [closed, ...others] = runsOf(store, id);
  expect([closed.item, others]).toEqual([close, []]);
  const before = runsOf(store, closed.id);
  expect(before.map(({ item }) => item)).toEqual([marine.review, motor.review]);

  change(store, motor.triangle, halves(200));
  const after = runsOf(store, await run(store, close));
  expect(after.map((own) => own.id)).toEqual([before[0].id, id + 1]);
});

test('a line may be in another currency than its close, but not than its review', async () => {
  const store = await workspace();
  const { review } = addLine(store, 'Marine', 40, { currency: 'USD' });
  const line = { name: 'Marine', currency: 'USD', rate: 0.5, gross: { fromItem: review } };
  const close = addClose(store, [], { currency: 'EUR', lines: [line] });
  expect((await follow(store, { fromItem: close, path: 'result.total.gross.reserve' })).value).toBe(10);
  change(store, close, { lines: [{ name: 'Marine', gross: line.gross }] });
  await expect(run(store, close)).rejects.toThrow(/USD.*EUR/);
});

test('a close says each of its reviews’ warnings once, and its prior passes on none', async () => {
  const store = await workspace();
  const { review } = addLine(store, 'Motor', -120);
  const id = await run(store, addClose(store, [review]));
  const { warnings } = runDetail(store, id);
  expect(warnings.some(({ level }) => level === 'check')).toBe(true);
  expect(warnings.filter(({ text }) => text.includes('In its source'))).toEqual([]);
  expect(await follow(store, { fromRun: id })).toMatchObject({ value: { valuationDate: '2025-12-31' }, doubts: [] });
  expect((await follow(store, { fromRun: id, path: 'result.basis.booked.0.gross' })).doubts).toEqual([]);
  expect((await follow(store, { fromItem: review, path: FLOWS })).doubts).not.toEqual([]);
});

test('a signed close gives its run until the signature is withdrawn', async () => {
  const store = await workspace();
  const { triangle, review } = addLine(store, 'Motor', 120);
  const close = addClose(store, [review]);
  const provisions = addProvisions(store, { fromItem: close, path: 'result.total.gross.cashFlows' });
  const signed = await run(store, close);
  signOff(store, signed);
  change(store, triangle, halves(200));
  const id = await run(store, provisions);
  expect(runDetail(store, id)).toMatchObject({ input: { cashFlows: [60] }, outdated: false });
  expect(runsOf(store, id).map((own) => own.id)).toEqual([signed]);
  expect(isOutdated(store, signed)).toBe(false);
  expect(await updateItem(store, close, here)).toEqual([]);

  decide(store, signed, { status: 'draft' });
  expect([signed, id].map((own) => isOutdated(store, own))).toEqual([true, true]);
});

test('a simulation gives its latest run and says when that is behind, and Update runs what is needed', async () => {
  const { store, triangle, bootstrap, provisions } = await simulated();
  const link = { fromItem: bootstrap, path: FLOWS };
  await expect(follow(store, link)).rejects.toThrow('“Range” has no run yet');
  const first = await run(store, provisions);
  const { value, behind } = await follow(store, link);
  expect([behind, await updateItem(store, provisions, here)]).toEqual([[], []]);

  change(store, triangle, { values: SQUARE.map((row) => row.map((cell) => 2 * cell)) });
  expect(await follow(store, link)).toMatchObject({ value, behind: [{ item: bootstrap, name: 'Range' }] });
  expect(isOutdated(store, first)).toBe(true);
  const steps = await updateItem(store, provisions, here);
  expect(steps.map(({ after }) => [after.item, after.outdated])).toEqual([
    [bootstrap, false],
    [provisions, false],
  ]);
  // The same draws on doubled data.
  for (const { before, after } of steps) expect(after.headline.value / before.headline.value).toBeCloseTo(2, 6);

  change(store, bootstrap, { comment: 'Checked.' });
  expect((await updateItem(store, provisions, here)).map(({ after }) => after.item)).toEqual([bootstrap]);
});

test('a chain that fails stores nothing', async () => {
  const { store, provisions } = await simulated();
  const failing = (document) => (document.kind === 'bootstrap' ? here(document) : Promise.reject(new Error('Stopped')));
  await expect(runItem(store, provisions, failing)).rejects.toThrow('Stopped');
  expect(findRuns(store, {})).toEqual([]);
});

test('an edit made while a chain runs does not get into it', async () => {
  const { store, triangle, provisions } = await simulated();
  const work = await preparedRun(store, provisions);
  change(store, triangle, { values: [...SQUARE.slice(0, 3), [999]] });
  const id = await work(here);
  expect(runDetail(store, runsOf(store, id)[0].id).input.triangle.values).toEqual(SQUARE);
  expect(isOutdated(store, id)).toBe(true);
});

test('a pinned version gets a run of its own', async () => {
  const store = await workspace();
  const review = addReview(store, 'Motor', { triangle: halves(120) });
  const close = addClose(store, [], { lines: [{ name: 'Motor', gross: { fromItem: review, version: 1 } }] });
  change(store, review, { triangle: halves(200) });
  await run(store, review);
  const id = await run(store, close);
  expect(runDetail(store, runsOf(store, id)[0].id).result.total.reserve).toBe(60);
  expect(isOutdated(store, id)).toBe(false);
});

test('live links and formulas travel in an archive, there and back', async () => {
  const [store, other] = [await workspace(), await workspace('auditor')];
  addTriangle(other, 'Takes the first number');
  const of = [halves(120), { ...halves(20), values: [[10, 15], [20]] }].map((own, k) => ({
    fromItem: addTriangle(store, `Side ${k}`, own),
  }));
  const net = addTriangle(store, 'Net', { formula: 'difference', of });
  const review = addReview(store, 'Net review', { triangle: { fromItem: net } });
  const id = await run(store, addProvisions(store, { fromItem: review, path: FLOWS }));

  const { runs, items } = send(store, other, id);
  expect(runs.map((own) => isOutdated(other, own.id))).toEqual([false, false]);
  const there = (name) => items.find((own) => own.name === name).item;
  change(other, there('Side 0'), halves(220));
  expect(isOutdated(other, runs[1].id)).toBe(true);
  const again = await run(other, there('Provisions'));
  expect(runDetail(other, again).input.cashFlows).toEqual([100]);

  const back = send(other, store, again).items;
  expect(back.filter(({ outcome }) => outcome !== 'reused').map(({ name }) => name)).toEqual(['Side 0']);
  expect(getVersion(store, net).version).toBe(1);
});

test('a currency that is itself a link must agree too', async () => {
  const store = await workspace();
  const company = add(store, 'company', 'Company', { currency: 'EUR' });
  const currency = { fromItem: company, path: 'currency' };
  const { review } = addLine(store, 'Motor', 120, { currency });
  const provisions = addProvisions(store, { fromItem: review, path: FLOWS });
  change(store, provisions, { currency });
  await run(store, provisions);
  change(store, review, { currency: 'USD' });
  await expect(run(store, provisions)).rejects.toThrow('the currency "USD", not "EUR"');
});

test('an open warning passes through the analyses between', async () => {
  const store = await workspace();
  const { review } = addLine(store, 'Motor', -120);
  const selected = { fromRun: await run(store, review), path: 'result.total.reserve' };
  const range = await run(store, add(store, 'reserve-range', 'Range', { triangle: { values: SQUARE }, selected }));
  const { doubts } = await follow(store, { fromRun: range, path: FLOWS });
  expect(doubts.map(({ text }) => text).join()).toContain('In its source “Motor');
});
