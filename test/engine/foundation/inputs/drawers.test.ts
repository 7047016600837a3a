import { expect, test } from 'vitest';
import { byDrawer, isSet } from '#engine/foundation/inputs/drawers.ts';
import { fieldOf, leavesOf } from '#engine/foundation/inputs/field.ts';
import { group, rate, rates } from '#engine/foundation/inputs/schema.ts';

const form = fieldOf(
  group('', '', {
    common: rate('Common', ''),
    rare: rate('Rare', '', { drawer: true }).default(0),
    prices: rates('Prices', '', { drawer: true }).optional(),
    costs: group(
      'Costs',
      '',
      { ratio: rate('Ratio', '').default(0), sd: rate('Sd', '', { drawer: true }).default(0) },
      { drawer: 'Costs' },
    ).prefault({}),
    clause: group('Clause', '', { years: rate('Years', '').default(1) }).optional(),
  }),
);

test('a column is in its own drawer, or else in that of its group', () => {
  const [common, drawers] = byDrawer(leavesOf(form, {}), ({ drawer }) => drawer);
  const titles = (leaves) => leaves.map(({ field }) => field.title);
  expect(titles(common)).toEqual(['Common', 'Years']);
  expect(drawers.map(([label, own]) => [label, titles(own)])).toEqual([
    ['More terms', ['Rare', 'Prices', 'Sd']],
    ['Costs', ['Ratio']],
  ]);
});

test.each([
  ['rare', 0, false],
  ['rare', 0.1, true],
  ['rare', 'text', true],
  ['prices', undefined, false],
  ['prices', [], true],
  ['costs', { ratio: 0 }, false],
  ['costs', { sd: 0.01 }, true],
  ['clause', {}, true],
])('%s of %j is set: %s', (key, value, expected) => expect(isSet(form.fields[key], value)).toBe(expected));
