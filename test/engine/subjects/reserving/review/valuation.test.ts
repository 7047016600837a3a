import { expect, test } from 'vitest';
import { valuationDateOf, whyNotLater } from '#engine/subjects/reserving/review/valuation.ts';

const THEN = { values: [[1, 2], [1]] };
const NOW = { values: [[1, 2, 3], [1, 2], [1]] };
const dated = (triangle, valuationDate = undefined) => ({ ...triangle, firstPeriod: '2022-01', valuationDate });

test('the valuation date is the given one, or the end of the last diagonal', () => {
  const triangles = [THEN, dated(THEN), dated({ ...THEN, firstAge: 9 }), dated(THEN, '2023-06-30')];
  expect(triangles.map(valuationDateOf)).toEqual([undefined, '2023-12-31', '2023-09-30', '2023-06-30']);
});

test('a period must be later than the one it follows', () => {
  expect(whyNotLater(dated(THEN), dated(THEN, '2023-12-31'))).toContain('still valued');
  expect(whyNotLater(dated(NOW), dated(THEN))).toContain('before');
  expect(whyNotLater(THEN, THEN)).toContain('no origin');
  expect(whyNotLater(THEN, NOW)).toBeUndefined();
  expect(whyNotLater(dated(THEN, '2023-06-30'), dated(THEN, '2023-09-30'))).toBeUndefined();
});
