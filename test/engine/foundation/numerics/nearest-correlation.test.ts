import { expect, test } from 'vitest';
import { cholesky } from '#engine/foundation/numerics/correlation.ts';
import { nearestCorrelation } from '#engine/foundation/numerics/nearest-correlation.ts';
import { near } from '#test/support.ts';

test('the nearest correlation matrix is that of Higham (2002), and is valid', () => {
  const nearest = nearestCorrelation([
    [1, 1, 0],
    [1, 1, 1],
    [0, 1, 1],
  ]);
  near(nearest[0], [1, 0.7607, 0.1573], 0.002);
  expect(cholesky(nearest)).not.toBeNull();
});
