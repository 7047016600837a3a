import { expect, test } from 'vitest';
import { computedTriangle } from '#engine/foundation/triangle/formula.ts';

const gross = { values: [[100, 50], [120]], incremental: true, premium: [200, 220], currency: 'EUR' };
const ceded = { values: [[10, 30], [20]], premium: [40, 50] };
const less = (other, more = {}) => computedTriangle({ formula: 'difference', of: [gross, other], ...more });

test('net is gross less ceded, in amounts and premiums', () => {
  expect(less(ceded)).toMatchObject({ values: [[90, 120], [100]], premium: [160, 170], currency: 'EUR' });
  expect(less(ceded, { premium: 'first' }).premium).toEqual([200, 220]);
});

test('one book’s premiums are neither cancelled nor doubled, and a guess is noted', () => {
  const paid = { ...ceded, premium: gross.premium };
  expect(less(paid)).toMatchObject({ premium: [200, 220], notes: [expect.stringContaining('are the same')] });
  expect(computedTriangle({ formula: 'sum', of: [gross, paid] }).premium).toEqual([200, 220]);
  expect(computedTriangle({ formula: 'sum', of: [gross, paid], premium: 'combined' }).premium).toEqual([400, 440]);
  const bare = { values: ceded.values };
  expect(less(bare)).toMatchObject({ premium: [200, 220], notes: [expect.stringContaining('first triangle alone')] });
  expect(computedTriangle({ formula: 'sum', of: [gross, bare] }).premium).toBeUndefined();
});

test('a cap holds each origin’s running total', () => {
  const capped = computedTriangle({ formula: 'cap', of: [gross], cap: 110 });
  expect(capped).toMatchObject({ values: [[100, 110], [110]], incremental: false, premium: [200, 220] });
  expect(() => computedTriangle({ formula: 'cap', of: [gross] })).toThrow('above zero');
});

test('two currencies are refused', () => {
  expect(() => less({ ...ceded, currency: 'USD' })).toThrow(/EUR.*USD cannot be combined/);
});
