import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { headOf } from '#db/log.ts';
import { verify } from '#db/verify.ts';
import { closesOf } from '#main/services/company/company.ts';
import { addRemarks, lineReviews } from '#main/services/company/queries.ts';
import { currentRun } from '#main/services/company/sign-off.ts';
import { standingClose } from '#main/services/company/standing.ts';
import { mergeArchive } from '#main/services/workspace/archive-merge.ts';
import { remarksOf } from '#main/services/workspace/archive-remarks.ts';
import { mergeSummary } from '#main/services/workspace/archive-summary.ts';
import { offered, opened, triangleAt } from '#test/main/services/company/support.ts';
import { evaluated } from '#test/support.ts';
import { addTriangle, archiveOf, rebuilt, send, workspace } from './support.ts';

const closeIn = (store) => closesOf(store)[0].item;
const said = (store) => remarksOf(store, closeIn(store)).map(({ user, text }) => `${user} ${text}`);
const queries = async (store) =>
  lineReviews(store, closeIn(store), await standingClose(store, closeIn(store)))[0].queries;

function say(store, act, text, minute) {
  vi.setSystemTime(Date.UTC(2030, 0, 1, 9, minute));
  addRemarks(store, closeIn(store), [{ line: 'Motor', judgement: 'Tail', act, text }]);
}

let here, there, run;
beforeEach(async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  [here, there] = [await workspace('Ann'), await workspace('Bob')];
  for (const name of ['A', 'B', 'C']) addTriangle(there, name);
  run = await currentRun(here, await opened(here, offered(triangleAt('2024-12-31'), 'Motor')), evaluated);
});
afterEach(() => {
  vi.useRealTimers();
  expect([verify(here).fault, verify(there).fault]).toEqual([undefined, undefined]);
});

test('remarks follow their close to its new number, once', async () => {
  say(here, 'query', 'why?', 1);
  expect(mergeSummary(send(here, there, run)).headline).toContain('1 remark arrived in the review of');
  expect(closeIn(there)).not.toBe(closeIn(here));
  expect([said(there), await queries(there)]).toEqual([['Ann why?'], 1]);
  const heads = [here, there].map(headOf);
  expect(mergeSummary(send(here, there, run)).headline).not.toContain('remark');
  send(there, here, run);
  expect([here, there].map(headOf)).toEqual(heads);
});

test('an answer follows its query, though its clock is behind', async () => {
  send(here, there, run);
  say(there, 'query', 'why?', 30);
  send(there, here, run);
  say(here, 'answer', 'because', 5);
  send(here, there, run);
  expect([said(there), await queries(there)]).toEqual([['Bob why?', 'Ann because'], 0]);
});

test.each([
  ['agree', ['Bob one', 'Ann two', 'Bob three', 'Ann four'], 0],
  ['query', ['Ann two', 'Ann four', 'Bob one', 'Bob three'], 1],
])('both sides keep all, in one order, when one ends with “%s” unseen', async (act, expected, open) => {
  send(here, there, run);
  say(there, 'agree', 'one', 1);
  say(here, 'agree', 'two', 2);
  say(there, act, 'three', 3);
  say(here, 'agree', 'four', 4);
  const [ours, theirs] = [here, there].map((store) => archiveOf(store, [run]));
  mergeArchive(here, theirs);
  mergeArchive(there, ours);
  expect([said(here), said(there), await queries(here)]).toEqual([expected, expected, open]);
});

test('remarks on something that is no close of the archive are refused', () => {
  say(here, 'agree', 'fine', 1);
  const file = rebuilt(archiveOf(here, [run]), ({ remarks }) => (remarks[0].close = 999));
  expect(() => mergeArchive(there, file)).toThrow('a close that it lacks');
});
