import erfc from '@stdlib/math-base-special-erfc';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { normalCdf } from '#engine/foundation/numerics/special.ts';
import { near } from '#test/support.ts';

// From the power series of Marsaglia (2004), summed to 120 digits.
test.each([
  [-12, 1.776482112077679e-33],
  [-9.9922, 8.244052869032842e-24],
  [-6.3, 1.4882282217623127e-10],
  [-2.5758, 0.005000423737778681],
  [-1.0078, 0.1567752429551265],
  [-0.0078, 0.4968882817657237],
  [0, 0.5],
  [0.3, 0.6179114221889527],
  [1.96, 0.9750021048517795],
  [5.1, 0.9999998301732593],
])('the normal distribution function at %d is %d', (z, probability) =>
  near(normalCdf(z), probability, 2e-15 * (1 + z * z)),
);

test('between its nodes it agrees with the library, and it has its limits', () => {
  fc.assert(
    fc.property(fc.integer({ min: -11e6, max: 11e6 }), (millionths) => {
      const z = millionths / 1e6;
      near(normalCdf(z), erfc(-z / Math.SQRT2) / 2, 2e-15 * (1 + z * z));
    }),
  );
  expect([-Infinity, Infinity, NaN].map(normalCdf)).toEqual([0, 1, NaN]);
});
