import { test } from 'vitest';
import { Random } from '#engine/foundation/numerics/random.ts';
import { normalCdf } from '#engine/foundation/numerics/special.ts';
import { prepareCopula } from '#engine/foundation/simulation/copula.ts';
import { arrays } from '#engine/foundation/simulation/simulate.ts';
import { near, total } from '#test/support.ts';

const factor = [
  [1, 0],
  [0.5, Math.sqrt(0.75)],
];

test.each([
  [{ type: 'gaussian', factor }, 1 / 3],
  [{ type: 'student', factor, degreesOfFreedom: 3 }, 1 / 3],
  [{ type: 'survival-clayton', theta: 2 }, 0.5],
  [{ type: 'comonotonic' }, 1],
])('the copula %o has its Kendall’s τ and normal margins', (copula, tau) => {
  const size = 200_000;
  const [x, y] = arrays(2, size);
  prepareCopula(copula)(new Random(3), [x, y], size);
  near(total(x.slice(1).map((value, k) => Math.sign((value - x[k]) * (y[k + 1] - y[k])))) / size, tau, 0.025);
  near(y.filter((z) => z > 2).length / size, normalCdf(-2), 0.05);
  // Clayton's C(u, u) at u = 1%, in the upper corner.
  if (copula.theta)
    near(x.filter((z, k) => Math.min(z, y[k]) > 2.3263).length / size, (2 * 0.01 ** -2 - 1) ** -0.5, 0.1);
});
