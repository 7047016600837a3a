import { expect, test } from 'vitest';
import { createItem, listItems, saveItem } from '#db/items.ts';
import { importFile } from '#main/foundation/import/import.ts';
import { storeImport } from '#main/services/workspace/imports.ts';
import { scratch } from '#test/support.ts';
import { contentOf, workspace } from './support.ts';

const HISTORY = 'Origin,12,24,36\n2022,100,150,160\n2023,110,170,\n2024,120,,';
const NEXT = [[100, 150, 160, 165], [110, 170, 180], [120, 190], [130]];
const long = (...rows) => ['Origin,Age,Paid', ...rows].join('\n');
const TOTALS = long('2022,48,165', '2023,36,180', '2024,24,190', '2025,12,130');
const MOVEMENTS = long('2022,48,5', '2023,36,10', '2024,24,70', '2025,12,130');
const lossRun = (...rows) => ['Claim,Loss date,Transaction date,Payment', ...rows].join('\n');
const PAYMENTS = ['A,2023-03-01,2023-05-01,100', 'A,2023-03-01,2024-06-01,50', 'B,2024-02-01,2024-12-15,110'];
const NEW_PAYMENTS = ['B,2024-02-01,2025-03-01,60', 'C,2025-01-05,2025-12-20,120'];

async function load(store, text, options = {}, destination = {}) {
  const imported = await importFile(scratch('paid.csv', text), { as: 'triangles' }, options);
  return storeImport(
    store,
    imported,
    { name: 'paid.csv', sha256: '0' },
    { name: 'Paid', replace: true, ...destination },
  );
}

async function holding(text, options?) {
  const store = await workspace();
  await load(store, text, options);
  return store;
}

test.each([
  ['a long table of totals', TOTALS, {}],
  ['a long table of movements', MOVEMENTS, { incremental: true }],
  ['a wide table with blanks', 'Origin,12,24,36,48\n2022,,,,165\n2023,,,180,\n2024,,190,,\n2025,130,,,', {}],
  ['a wide table with zeros', 'Origin,12,24,36,48\n2022,0,0,0,165\n2023,0,0,180,\n2024,0,190,,\n2025,130,,,', {}],
  [
    'a table by valuation date',
    'Origin,Valuation,Paid\n2022,2025-12-31,165\n2023,2025-12-31,180\n2024,2025-12-31,190\n2025,2025-12-31,130',
    {},
  ],
])('%s of only the next diagonal is added to the history, once', async (_, text, options) => {
  const store = await holding(HISTORY);
  expect(await load(store, text, options)).toMatchObject([{ version: 2, merged: true }]);
  expect(await load(store, text, options, { discard: true })).toMatchObject([{ version: 2, unchanged: true }]);
  expect(contentOf(store, 1)).toMatchObject({ values: NEXT, valuationDate: '2025-12-31' });
  expect(contentOf(store, 1).notes).toBeUndefined();
});

test('a loss run of only the new year is added, and an origin without payments did not move', async () => {
  const store = await holding(lossRun(...PAYMENTS));
  await load(store, lossRun(...NEW_PAYMENTS));
  expect(await load(store, lossRun(...NEW_PAYMENTS))).toMatchObject([{ unchanged: true }, { unchanged: true }]);
  expect(contentOf(store, 1)).toMatchObject({ values: [[100, 50, 0], [110, 60], [120]], incremental: true });
});

test('a quarter’s totals extend years that develop by quarter', async () => {
  const store = await holding(long('2023,3,1', '2023,6,2', '2023,9,3', '2023,12,4', '2023,15,5', '2024,3,7'));
  await load(store, long('2023,18,6', '2024,6,8'));
  expect(contentOf(store, 1)).toMatchObject({
    values: [
      [1, 2, 3, 4, 5, 6],
      [7, 8],
    ],
    valuationDate: '2024-06-30',
  });
});

test.each([
  [
    'a diagonal after the next',
    long('2022,60,165', '2023,48,180', '2024,36,190', '2025,24,130', '2026,12,9'),
    /6 of its 6/,
  ],
  [
    'a diagonal that leaves an origin out',
    'Origin,12,24,36,48\n2022,,,,165\n2023,,,,\n2024,,190,,\n2025,130,,,',
    /no usable amount for origin 2023/,
  ],
  ['movements that are not declared', MOVEMENTS, /look incremental/],
  [
    'a table without the oldest origin',
    'Origin,12,24,36\n2023,110,170,180\n2024,120,190,\n2025,130,,',
    /3 of its 6 known cells: origin 2022 at 12/,
  ],
  ['an earlier valuation', 'Origin,12,24\n2022,100,150\n2023,110,', /3 of its 6/],
])('%s is stopped, unless the user goes on', async (_, text, message) => {
  const store = await holding(HISTORY);
  await expect(load(store, text)).rejects.toThrow(message);
  expect(listItems(store)).toMatchObject([{ version: 1 }]);
  expect(await load(store, text, {}, { discard: true })).toMatchObject([{ version: 2, merged: undefined }]);
});

test('one back-dated payment does not let a new year’s loss run blank the history', async () => {
  const store = await holding(lossRun(...PAYMENTS));
  await expect(load(store, lossRun('D,2023-01-01,2023-02-01,1', ...NEW_PAYMENTS))).rejects.toThrow(/would lose/);
});

test('one triangle that would lose cells stops a whole set', async () => {
  const table = (...rows) => ['Line,Origin,Age,Paid', ...rows].join('\n');
  const history = ['Motor', 'Fire'].flatMap((line) => [`${line},2023,12,1`, `${line},2023,24,2`, `${line},2024,12,3`]);
  const options = { columns: { segments: ['Line'] } };
  const store = await holding(table(...history), options);
  const next = table('Motor,2023,36,3', 'Motor,2024,24,4', 'Motor,2025,12,5', 'Fire,2023,36,3', 'Fire,2025,12,5');
  await expect(load(store, next, options)).rejects.toThrow(/“Paid\/Fire” would lose/);
  expect(listItems(store).map(({ version }) => version)).toEqual([1, 1]);
});

test.each([
  ['restated amounts', 'Origin,12,24,36,48\n2022,101,150,160,165\n2023,0,170,180,\n2024,120,190,,\n2025,130,,,'],
  [
    'ages counted from another date',
    'Origin,3,15,27,39\n2022,20,110,152,161\n2023,25,120,172,\n2024,30,130,,\n2025,35,,,',
  ],
])('a whole triangle with %s replaces, and premiums that it lacks are kept', async (_, text) => {
  const store = await holding(HISTORY);
  saveItem(store, 1, { content: { ...contentOf(store, 1), premium: [200, 210, 220] } });
  expect(await load(store, text)).toMatchObject([{ version: 3, merged: undefined }]);
  expect(contentOf(store, 1).premium).toEqual([200, 210, 220, null]);
});

test('a whole file and an earlier diagonal are known again, but not a diagonal with another amount', async () => {
  const store = await holding(HISTORY);
  expect(await load(store, HISTORY)).toMatchObject([{ version: 1, unchanged: true }]);
  await load(store, TOTALS);
  await load(store, long('2022,60,166', '2023,48,181', '2024,36,191', '2025,24,140', '2026,12,9'));
  expect(await load(store, TOTALS)).toMatchObject([{ version: 3, unchanged: true }]);
  await expect(load(store, TOTALS.replace('180', '179'))).rejects.toThrow(
    /has that diagonal already, and differs in origin 2023 at 36 months\./,
  );
});

test('a segment stored under a name that is too long is replaced, not doubled', async () => {
  const [store, name] = [await workspace(), 'x'.repeat(283)];
  createItem(store, 'triangle', { name, folder: 'Paid', content: { values: [[1]] } });
  const rows = [name, 'Fire'].flatMap((line) => [`${line},2023,12,1`, `${line},2023,24,2`, `${line},2024,12,3`]);
  await load(store, ['Line,Origin,Age,Paid', ...rows].join('\n'));
  expect(listItems(store).map((own) => own.name.length)).toEqual([200, 4]);
});
