import { test } from 'vitest';
import { gammaCdf, gammaQuantile, studentTail } from '#engine/foundation/numerics/incomplete.ts';
import { near } from '#test/support.ts';

test('special functions agree with SciPy', () => {
  near(gammaCdf(5000, 5050), 0.7609846747598248, 1e-8);
  near(studentTail(3, 4), 0.019970984035859413, 1e-6);
});

test.each([
  [0.01, 0.5, 4.465535018910562e-31],
  [0.04, 0.999999, 8.469266814647646],
  [1, 1e-12, 1.0000000000005e-12],
  [2.5, 0.3, 1.4999540663799533],
  [10000, 0.995, 10259.460948034013],
])('the gamma quantile of shape %d at %d is SciPy’s', (shape, level, quantile) =>
  near(gammaQuantile(shape, level) / quantile, 1),
);
