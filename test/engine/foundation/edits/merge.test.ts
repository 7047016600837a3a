import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withValue } from '#engine/foundation/documents/json.ts';
import { merge } from '#engine/foundation/edits/merge.ts';
import { triangles } from '#test/support.ts';

const dated = (year, values, more = {}) => ({ firstPeriod: `${year}-01`, values, ...more });
const [a, b, c] = ['A', 'B', 'C'].map((name) => ({ name, claims: 1 }));

// prettier-ignore
test.each([
  ['two fields', { x: 1, y: 1 }, { x: 2, y: 1 }, { x: 1 }, { x: 2 }],
  ['a row edited, and one above it removed', [a, b, c], [a, b, { ...c, claims: 2 }], [b, c], [b, { ...c, claims: 2 }]],
  ['a row renamed and edited', [a, b], [a, { ...b, name: 'D' }], [a, { ...b, claims: 2 }], [a, { name: 'D', claims: 2 }]],
  ['a row added by each', [a], [a, b], [a, c], [a, b, c]],
  ['rows moved, and one edited', [a, b], [b, a], [{ ...a, claims: 2 }, b], [b, { ...a, claims: 2 }]],
  ['the last exclusion withdrawn, and another made',
    { exclude: [{ origin: 0, age: 0 }] }, {}, { exclude: [{ origin: 0, age: 0 }, { origin: 1, age: 0 }] },
    { exclude: [{ origin: 1, age: 0 }] }],
  ['one exclusion made by both', {}, { exclude: [{ origin: 1, age: 0 }] }, { exclude: [{ origin: 1, age: 0, comment: 'Why' }] },
    { exclude: [{ origin: 1, age: 0, comment: 'Why' }] }],
  ['a number beyond a gap, and the gap filled', [1], [1, null, 3], [1, 2], [1, 2, 3]],
  ['a cell, and a window of origins moved on',
    dated(2021, [[1, 2, 3], [4, 5], [6]]), dated(2021, [[1, 2, 3], [9, 5], [6]]), dated(2022, [[4, 5, 7], [6, 8], [2]]),
    dated(2022, [[9, 5, 7], [6, 8], [2]])],
  ['a cell, and the origins relabelled', dated(2021, [[1, 2], [3]]), dated(2021, [[1, 2], [9]]), dated(2011, [[1, 2], [3]]), dated(2011, [[1, 2], [9]])],
  ['a cell, and a row put above it, without labels', { values: [[1, 2], [3]] }, { values: [[1, 2], [9]] }, { values: [[5, 6, 7], [1, 2], [3]] },
    { values: [[5, 6, 7], [1, 2], [9]] }],
  ['an override, and a newer run', { fromRun: 1 }, { fromRun: 1, with: { limit: 5 } }, { fromRun: 2 }, { fromRun: 2, with: { limit: 5 } }],
])('%s merge, whichever wins', (_, base, one, other, expected) => {
  expect([merge(base, one, other), merge(base, other, one)]).toEqual([expected, expected]);
});

// prettier-ignore
test.each([
  ['one field', { x: 1 }, { x: 2 }, { x: 3 }],
  ['a row edited and removed', [a, b], [a, { ...b, claims: 2 }], [a]],
  ['a parameter, and its distribution', { distribution: 'gamma', mean: 1 }, { distribution: 'gamma', mean: 2 }, { distribution: 'pareto', shape: 2 }],
  ['an override, and the link undone', { fromRun: 1 }, { fromRun: 1, with: { limit: 5 } }, { mean: 2 }],
  ['a cell, and the amounts made incremental', dated(2021, [[1, 3], [4]]), dated(2021, [[1, 3], [5]]), dated(2021, [[1, 2], [4]], { incremental: true })],
  ['a cell of an origin that has gone', dated(2021, [[1, 2], [3]]), dated(2021, [[9, 2], [3]]), dated(2022, [[3]])],
  ['a removal and an addition that leave a gap', [1, 3], [3], [1, 3, 4]],
])('%s conflict, and the winner stands whole', (_, base, one, other) => {
  expect([merge(base, one, other), merge(base, other, one)]).toEqual([one, other]);
});

test('edits of two different cells both arrive', () => {
  const cell = fc.tuple(fc.nat(2), fc.nat(2));
  fc.assert(
    fc.property(triangles(), fc.boolean(), cell, cell, (values, isDated, one, other) => {
      fc.pre(one.join() !== other.join());
      const base = isDated ? dated(2010, values) : { values };
      const mine = withValue(base, ['values', ...one], -1);
      const theirs = withValue(base, ['values', ...other], -2);
      expect(merge(base, mine, theirs)).toEqual(withValue(mine, ['values', ...other], -2));
    }),
  );
});
