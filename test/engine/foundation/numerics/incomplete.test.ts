import { test } from 'vitest';
import { gammaCdf, studentTail } from '#engine/foundation/numerics/incomplete.ts';
import { near } from '#test/support.ts';

test('special functions agree with SciPy', () => {
  near(gammaCdf(5000, 5050), 0.7609846747598248, 1e-8);
  near(studentTail(3, 4), 0.019970984035859413, 1e-6);
});
