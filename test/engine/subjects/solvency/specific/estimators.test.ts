import { test } from 'vitest';
import { retainedFactor } from '#engine/subjects/solvency/specific/estimators.ts';
import { near, total } from '#test/support.ts';
import { specific } from './estimate.ts';

test('reserve method 1 on equal volumes is the lognormal’s own estimate', async () => {
  const runOff = [90, 110, 95, 120, 100];
  const logs = runOff.map((value) => Math.log(value / 100));
  const [mu, variance] = [total(logs) / 5, total(logs.map((log) => (log - total(logs) / 5) ** 2)) / 5];
  const own = Math.exp(mu + variance / 2) * Math.sqrt(Math.expm1(variance) * 1.5);
  near(
    (await specific({ method: 'reserve-1', openingProvisions: Array(5).fill(100), runOff })).sigma,
    0.34 * own + 0.66 * 0.172,
    1e-6,
  );
});

test('the non-proportional factor agrees with numerical integration', () => {
  // Four claims with the first two moments of the standard lognormal.
  const [mean, gap] = [Math.exp(0.5), Math.sqrt((Math.exp(2) - Math.E) / 3)];
  near(retainedFactor([mean - gap, mean - gap, mean - gap, mean + 3 * gap], 3, 10), 0.6978962, 1e-6);
});
