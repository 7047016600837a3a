import { expect, test } from 'vitest';
import { Random } from '#engine/foundation/numerics/random.ts';
import { Chain } from '#engine/subjects/reserving/ranges/bayesian/chain.ts';
import { dense, sideOf } from './dense.ts';

const midpoints = (count, low, high) =>
  Array.from({ length: count }, (_, k) => low + ((k + 0.5) * (high - low)) / count);

// So few and such wild amounts that every prior and bound matters.
test.each([
  ['settling', 'gamma', 0.25, (gamma) => Math.exp(-200 * gamma ** 2)],
  ['correlated', 'rho', 1, (rho) => 1 - rho ** 2],
] as const)('a %s chain has the means that quadrature gives', (kind, name, reach, prior) => {
  const side = sideOf([[-9, -0.3, 0.4], [-7, -0.9], [-8.6, 0.8], [-8]], kind, true);
  const design = { sides: [side], levels: 4, spacing: 1, targets: Array(4).fill({ level: 0, scale: 0, known: 0 }) };
  const steps = midpoints(8, 0, 1);
  const expected = [0, 0, 0, 0, 0];
  let mass = 0;
  for (const variances of steps.flatMap((a) => steps.flatMap((b) => steps.map((c) => [a + b + c, b + c, c]))))
    for (const value of midpoints(12, -reach, reach)) {
      const { likelihood, levels } = dense(design, { variances, gamma: 0, rho: 0, [name]: value });
      const weight = Math.exp(likelihood) * prior(value);
      [...variances, value / reach, levels[0]].forEach((figure, k) => (expected[k] += weight * figure));
      mass += weight;
    }
  const [chain, random, found, draws] = [new Chain(design), new Random(1), [0, 0, 0, 0, 0], 60_000];
  chain.warmUp(random);
  for (let k = 0; k < draws; k++) {
    chain.step(random, false);
    [...chain.state.variances, chain.state[name] / reach, chain.effects.levels[0]].forEach((x, j) => (found[j] += x));
  }
  found.forEach((sum, k) => expect(Math.abs(sum / draws - expected[k] / mass), `figure ${k}`).toBeLessThan(0.015));
});
