import { expect, test } from 'vitest';
import { createItem } from '#db/items.ts';
import { addFromRun } from '#main/services/workspace/additions.ts';
import { book } from '#test/engine/subjects/underwriting/book.ts';
import { contentOf, runOf, workspace } from './support.ts';

const strategy = (name, retention) => ({ name, treaties: [{ type: 'quota-share', line: 'A', retention }] });
const addition = (value) => ({ entry: 'strategy', path: ['portfolio', 'strategies'], value });

async function searched(linkTo, strategies = [strategy('Half', 0.5)]) {
  const store = await workspace();
  const { item } = createItem(store, 'premium-risk', { name: 'Book', content: book({}, { strategies }) });
  const content = { kind: 'retention-search', portfolio: linkTo(item) };
  const search = createItem(store, 'retention-search', { name: 'Search', content }).item;
  const run = await runOf(store, search);
  return { store, item, search, add: (value) => addFromRun(store, run, addition(value)) };
}

test('a strategy goes to the linked portfolio, once, under a name of its own', async () => {
  const { store, item, add } = await searched((fromItem) => ({ fromItem }));
  expect(add(strategy('Half', 0.6))).toEqual({ item, itemName: 'Book', name: 'Half (2)', isNew: true });
  expect(add(strategy('Again', 0.6))).toMatchObject({ name: 'Half (2)', isNew: false });
  expect(contentOf(store, item).strategies).toEqual([strategy('Half', 0.5), strategy('Half (2)', 0.6)]);
});

test('a portfolio that the search holds takes it itself', async () => {
  const { store, search, add } = await searched(() => book({}));
  add(strategy('New', 0.6));
  expect(contentOf(store, search).portfolio.strategies).toEqual([strategy('New', 0.6)]);
});

test.each([
  [{ version: 1 }, 1, /cannot change/],
  [{ with: { 'strategies.0.name': 'Mine' } }, 1, /changes of its own/],
  [{}, 50, /no room/],
])('says why nothing is added through %j', async (more, count, message) => {
  const strategies = Array.from({ length: count }, (_, k) => strategy(`S${k}`, k / 100));
  const { store, item, add } = await searched((fromItem) => ({ fromItem, ...more }), strategies);
  expect(() => add(strategy('New', 0.6))).toThrow(message);
  expect(contentOf(store, item).strategies).toEqual(strategies);
});
