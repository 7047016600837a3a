import { test } from 'vitest';
import { exactLoss, shockMoments } from '#engine/subjects/solvency/default/common-shock.ts';
import { near } from '#test/support.ts';

const shock = { beta: 0.05, gamma: 0.1 };

const names = (count, loss) =>
  Array.from({ length: count }, (_, i) => ({ probability: 0.002 + 0.01 * (i % 7), lossGivenDefault: loss(i) }));

test.each([
  ['whole amounts', names(200, (i) => 10 + (i % 13))],
  ['few odd amounts', names(8, (i) => Math.PI * (i + 1) ** 1.5)],
  ['many odd amounts', names(25, (i) => Math.PI * (i + 1) ** 1.5)],
])('the loss with %s has the closed-form mean, name by name', (_, own) => {
  // The expected shortfall from level 0 is the mean.
  const { expectedShortfall, contributions, rounding } = exactLoss(own, shock, [1e-12]);
  near(expectedShortfall[0], shockMoments(own, shock).mean, rounding ? 1e-3 : 1e-6);
  near(
    contributions[0],
    own.map((name) => name.probability * name.lossGivenDefault),
    rounding ? 0.05 : 1e-5,
  );
});

test('a single name is a Bernoulli loss', () => {
  const exact = exactLoss([{ probability: 0.002, lossGivenDefault: 100 }], shock, [0.995, 0.999]);
  near([...exact.var, ...exact.expectedShortfall], [0, 100, 40, 100], 1e-5);
});
