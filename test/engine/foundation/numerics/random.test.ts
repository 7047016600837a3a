import { expect, test } from 'vitest';
import { Random } from '#engine/foundation/numerics/random.ts';
import { normalCdf } from '#engine/foundation/numerics/special.ts';
import { draws } from '#test/engine/foundation/draws.ts';
import { near, total } from '#test/support.ts';

test('normal draws have the normal distribution, into the tails', () => {
  const random = new Random(1);
  const sample = draws(2_000_000, () => random.normal());
  for (const z of [-4, -3.7, -2.5, -1, 0, 0.1, 1.5, 3, 3.9]) {
    const p = normalCdf(z);
    expect(Math.abs(sample.filter((x) => x <= z).length / sample.length - p)).toBeLessThan(
      4 * Math.sqrt((p * (1 - p)) / sample.length),
    );
  }
});

test.each([
  ['gamma', 0.2],
  ['gamma', 7],
  ['poisson', 0.3],
  ['poisson', 19],
  ['poisson', 21],
  ['poisson', 1e6],
])('%s(%d) has that mean and variance', (name, parameter) => {
  const random = new Random(2);
  const sample = draws(400_000, () => random[name](parameter));
  expect(Math.abs(total(sample) / sample.length - parameter)).toBeLessThan(4 * Math.sqrt(parameter / sample.length));
  near(total(sample.map((x) => (x - parameter) ** 2)) / sample.length, parameter, 0.03);
});

test('streams of neighbouring chunks and lines are uncorrelated', () => {
  const firsts = (line) => draws(4000, (_, chunk) => new Random(1, chunk, 'claims', line).normal());
  const [a, b] = [firsts(0), firsts(1)];
  expect(Math.abs(total(a.map((x, k) => x * b[k])) / 4000)).toBeLessThan(0.06);
  expect(Math.abs(total(a.slice(1).map((x, k) => x * a[k])) / 4000)).toBeLessThan(0.06);
});
