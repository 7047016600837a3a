import { expect, test } from 'vitest';
import { createItem, listItems, saveItem } from '#db/items.ts';
import { withValue } from '#engine/foundation/documents/json.ts';
import { appendDiagonal } from '#engine/foundation/triangle/operations.ts';
import { itemRoutes } from '#main/interfaces/api/items.ts';
import { fixture, open } from '#test/db/support.ts';
import { example } from '#test/support.ts';
import { workspace } from './support.ts';

const paid = { values: [[1000, 1100, 1150], [900, 1200], [950]], firstPeriod: '2020-01', valuationDate: '2022-12-31' };
const reserve = {
  kind: 'reserve',
  triangle: { fromItem: 1 },
  development: { tail: 1.02, exclude: [{ origin: 1, age: 0 }] },
};
const omega = await example('omega');
const history = (store, input) => itemRoutes['items.history']({ store }, input);

async function described(kind, content, draft, locale?) {
  const store = await workspace();
  for (const name of ['Paid', 'Incurred']) createItem(store, 'triangle', { name, content: paid });
  const { item } = createItem(store, kind, { name: 'Before', content });
  saveItem(store, item, draft);
  return (await history(store, { item, locale })).versions[0].changes;
}

test.each([
  [{ content: withValue(paid, ['values', 1, 1], 1250) }, ['origin 2021 at 24 months: 1,200 → 1,250']],
  [{ content: withValue(paid, ['values', 2, 0], 950.0001) }, ['origin 2022 at 12 months: 950 → 950.0001']],
  [{ content: { ...paid, values: paid.values.map((row) => row.map((own) => own * 2)) } }, ['6 cells changed']],
  [
    { content: appendDiagonal(paid, [1, 2, 3, 4]) },
    ['Valuation date: 2022-12-31 → 2023-12-31', 'Origin 2023 added', '4 cells added'],
  ],
  [
    { content: { ...paid, values: paid.values.slice(1), firstPeriod: '2021-01' } },
    ['First origin starts: 2020-01 → 2021-01', 'Origin 2020 removed'],
  ],
  [{ content: { ...paid, firstPeriod: '2019-01' } }, ['First origin starts: 2020-01 → 2019-01']],
  [{ content: { ...paid, premium: [null, 5000, null] } }, ['Premium of origin 2021: blank → 5,000']],
  [{ content: withValue(paid, ['values', 1, 1], '12x') }, ['origin 2021 at 24 months: 1,200 → “12x”']],
  [
    { content: { ...paid, premium: [7, 'tbc'] } },
    ['Premium of origin 2020: blank → 7', 'Premium of origin 2021: blank → “tbc”'],
  ],
  [{ name: 'After', folder: 'Book', archived: true }, ['Renamed: Before → After', 'Moved to Book', 'Archived']],
])('a triangle’s change %# is put in the grid’s words', async (draft, changes) => {
  expect(await described('triangle', paid, draft)).toEqual(changes);
});

test.each([
  [['development', 'tail'], 1.05, 'Development › Tail: 1.02 → 1.05'],
  [['triangle'], { fromItem: 2 }, 'Triangle: Paid → Incurred'],
  [
    ['development', 'exclude'],
    [
      { origin: 0, age: 1 },
      { origin: 1, age: 0 },
    ],
    /› origin 2020, 24–36 months: added$/,
  ],
  [['development', 'exclude'], undefined, /› origin 2021, 12–24 months: removed$/],
  [
    ['development', 'exclude', 0, 'comment'],
    'Large claim',
    /origin 2021, 12–24 months › Comment: blank → “Large claim”$/,
  ],
  [['levels'], [0.9], /: 75%; 99.5% → 90%$/],
  [['unheardOf', 'deeply'], [[1]], /^unheardOf › deeply/],
])('a change to a review’s %j is put in the form’s words', async (path, value, change) => {
  const changes = await described('reserve', reserve, { content: withValue(reserve, path, value) });
  expect(changes).toEqual([typeof change === 'string' ? change : expect.stringMatching(change)]);
});

test('a row goes by its name, a rate is a percentage, and numbers follow the user’s format', async () => {
  const renamed = withValue(omega, ['lines', 0, 'name'], 'Cars');
  expect(await described(omega.kind, omega, { content: renamed })).toEqual([
    expect.stringMatching(/^Lines › Cars › .* → “Cars”$/),
  ]);
  expect(
    await described('curve', { spotRates: [0.01, 0.02] }, { content: { spotRates: [0.01, 0.025] } }, 'de'),
  ).toEqual(['Spot rates › Year 2: 2% → 2,5%']);
});

test.each([null, 'text', [], { values: 'x', firstPeriod: 7, '': 1 }])(
  'a draft of %j is still described',
  async (content) => {
    for (const [kind, before] of [
      ['triangle', paid],
      ['reserve', reserve],
    ])
      expect((await described(kind, before, { content })).length).toBeGreaterThan(0);
  },
);

test('versions come in pages, each described against the one before', async () => {
  const store = await workspace();
  createItem(store, 'triangle', { content: paid });
  for (let k = 1; k <= 4; k++) saveItem(store, 1, { content: withValue(paid, ['values', 2, 0], k) });
  expect(await history(store, { item: 1, before: 5, limit: 2 })).toMatchObject({
    versions: [{ version: 4 }, { version: 3, changes: ['origin 2022 at 12 months: 1 → 2'] }],
    more: true,
  });
  expect(await history(store, { item: 1, before: 2 })).toMatchObject({
    versions: [{ changes: ['Created'] }],
    more: false,
  });
});

test('versions of format 1 are described', async () => {
  const store = await open(fixture('format-1.ballast'));
  const { item } = listItems(store).find(({ version }) => version > 1);
  expect((await history(store, { item })).versions[0].changes).toEqual([
    expect.stringMatching(/^origin .* months: .* → /),
  ]);
});
