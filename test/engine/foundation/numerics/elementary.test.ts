import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addSmallExponentials, exp, ln, SMALL_EXPONENT } from '#engine/foundation/numerics/elementary.ts';

const lastDigits = (actual, expected) =>
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(5e-16 * Math.abs(expected));

test('exp and ln agree with mpmath at 40 digits, from the smallest number to the largest', () => {
  for (const [x, value] of [
    [-740, 4.2e-322],
    [-707.9, 3.655411389615008e-308],
    [-1e-9, 0.999999999],
    [0.3, 1.3498588075760032],
    [55.25, 9.880299856396672e23],
    [709.5, 1.3549863193146328e308],
  ])
    lastDigits(exp(x), value);
  for (const [x, value] of [
    [5e-324, -744.4400719213812],
    [0.7071, -0.346583180371942],
    [0.9999999, -1.0000000494736474e-7],
    [1.4143, 0.34663470904431704],
    [1.7e308, 709.7268368932282],
  ])
    lastDigits(ln(x), value);
});

test('they agree with the runtime’s to the last digits', () =>
  fc.assert(
    fc.property(fc.integer({ min: -700e6, max: 700e6 }), (millionths) => {
      const x = millionths / 1e6;
      lastDigits(exp(x), Math.exp(x));
      lastDigits(ln(Math.exp(x)), Math.log(Math.exp(x)));
    }),
  ));

test('their special values are the language’s', () => {
  expect([0, 800, -800, Infinity, -Infinity, NaN].map(exp)).toEqual([1, Infinity, 0, Infinity, 0, NaN]);
  expect([1, 0, -1, Infinity, NaN].map(ln)).toEqual([0, -Infinity, NaN, Infinity, NaN]);
});

test('adding small exponentials agrees with the runtime’s, and stops at the size', () => {
  fc.assert(
    fc.property(fc.double({ min: -SMALL_EXPONENT, max: SMALL_EXPONENT, noNaN: true }), (x) => {
      const sums = Float64Array.of(1, 1);
      addSmallExponentials(sums, Float64Array.of(x / 2, 1), 1, 64, 2);
      lastDigits(sums[0], 1 + 64 * Math.exp(x));
      expect(sums[1]).toBe(1);
    }),
  );
});
