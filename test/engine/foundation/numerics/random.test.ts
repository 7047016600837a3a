import xor4096 from 'seedrandom/lib/xor4096.js';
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

test('a stream is seedrandom’s xor4096, across batches', () => {
  const [random, reference] = [new Random(7, 3, 'claims'), xor4096('7/3/claims')];
  expect(draws(5000, () => random.int32())).toEqual(draws(5000, () => reference.int32()));
});

test('filling an array draws what single draws would, and leaves the stream at the same place', () => {
  const [many, single] = [new Random(3), new Random(3)];
  const filled = new Float64Array(3001);
  many.fillNormal(filled, filled.length);
  expect(filled).toEqual(filled.map(() => single.normal()));
  many.fillUniform(filled);
  expect(filled).toEqual(filled.map(() => single.uniform()));

  // The table of 3x, with positions under 0.1 left to the caller.
  const table = Float64Array.of(0, 3, 6);
  for (let k = 0; k < filled.length;) {
    k = many.fillFromTable(table, 0.1, filled, k, filled.length);
    if (k < filled.length) filled[k++] = 6 * many.uniform();
  }
  expect(filled).toEqual(filled.map(() => 6 * single.uniform()));
  expect(many.int32()).toBe(single.int32());
});

test('large Poisson draws have the Poisson probabilities', () => {
  const random = new Random(4);
  const sample = draws(200_000, () => random.poisson(25));
  for (let count = 1, p = 25 * Math.exp(-25); count < 45; p *= 25 / ++count) {
    const expected = p * sample.length;
    expect(Math.abs(sample.filter((x) => x === count).length - expected)).toBeLessThan(1 + 4 * Math.sqrt(expected));
  }
});

test('gamma draws, singly or by the array, are those of Marsaglia and Tsang’s algorithm as printed', () => {
  const [many, single, plain] = [new Random(5), new Random(5), new Random(5)];
  const printed = (shape) => {
    const d = (shape < 1 ? shape + 1 : shape) - 1 / 3;
    for (;;) {
      const x = plain.normal();
      const v = (1 + x / Math.sqrt(9 * d)) ** 3;
      if (v > 0 && Math.log(plain.uniform()) < x ** 2 / 2 + d - d * v + d * Math.log(v))
        return shape < 1 ? d * v * plain.uniform() ** (1 / shape) : d * v;
    }
  };
  const shapes = Float64Array.from({ length: 200_000 }, (_, i) => [0, 0.3, 1, 1.2, 2, 3, 8, 40, 1e4][(i * 7) % 9]);
  const filled = shapes.slice();
  many.fillGamma(filled);
  expect(filled.findIndex((value, i) => value !== (shapes[i] && single.gamma(shapes[i])))).toBe(-1);
  expect(filled.findIndex((value, i) => Math.abs(value - (shapes[i] && printed(shapes[i]))) > 1e-9 * value)).toBe(-1);
  expect(many.int32()).toBe(plain.int32());
});
