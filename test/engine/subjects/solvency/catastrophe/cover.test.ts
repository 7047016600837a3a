import { expect, test } from 'vitest';
import { near } from '#test/support.ts';
import { charge, storm } from './calculate.ts';

const under = (cover, loss = 100) => charge({ natural: [storm('DE', { loss })], cover }).natural.perils[0];
const nets = (cover, loss?) => under(cover, loss).sequences.map(({ net }) => net);

// The events are 80 then 40, and 100 then 20.
test.each([
  ['no reinstatement', { retention: 10, limit: 60 }, [60, 60]],
  ['a free one', { retention: 10, limit: 60, reinstatements: [0] }, [20 + 10, 40 + 10]],
  ['a paid one', { retention: 10, limit: 60, premium: 6, reinstatements: [1] }, [36, 56]],
  ['two prices', { retention: 10, limit: 60, premium: 6, reinstatements: [1, 0.5] }, [36 + 1.5, 56 + 0.5]],
  ['half placed', { retention: 10, limit: 60, premium: 6, reinstatements: [1], placed: 0.5 }, [75 + 3, 85 + 3]],
  ['a quota share alone', { quotaShare: { ceded: 0.25 } }, [90, 90]],
  ['an event limit', { quotaShare: { ceded: 0.5, eventLimit: 30 } }, [70, 80]],
  ['a quota share first', { retention: 15, limit: 100, quotaShare: { ceded: 0.5 } }, [30, 25]],
  ['a quota share last', { retention: 15, limit: 100, quotaShare: { ceded: 0.5, order: 'after' } }, [15, 15]],
])('%s', (_, cover, expected) => {
  near(nets(cover), expected);
  near(under(cover).scr, Math.max(...expected));
});

test('the sequence is chosen after reinsurance, and the first on a tie', () => {
  const binding = (cover, loss?) => under(cover, loss).sequences.findIndex((run) => run.binding);
  expect(binding({ retention: 30, limit: 200 })).toBe(0);
  expect(binding({ retention: 10, limit: 60, reinstatements: [0] })).toBe(1);
  for (const loss of [0.1, 7, 123456.789]) expect(binding(undefined, loss)).toBe(0);
});

test.each([
  [{}, /cover.retention/],
  [{ retention: 1 }, /cover.limit/],
  [{ limit: 1, quotaShare: { ceded: 0.5 } }, /cover.retention/],
  [{ retention: 1, limit: 5, reinstatements: [1] }, /cover.premium: is needed/],
  [{ retention: 1, limit: 5, premium: 6 }, /more than the layer’s limit/],
  [{ retention: 1, limit: 5, premium: 1, reinstatements: [100] }, /reinstatements\[0\]/],
])('refuses %j', (cover, message) => {
  expect(() => under(cover)).toThrow(message);
});
