import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkCorrelation, cholesky } from '#engine/foundation/numerics/correlation.ts';
import { gammaCdf, studentTail } from '#engine/foundation/numerics/incomplete.ts';
import { nearestCorrelation } from '#engine/foundation/numerics/nearest-correlation.ts';
import { Random } from '#engine/foundation/numerics/random.ts';
import { Ranking } from '#engine/foundation/numerics/ranking.ts';
import { normalCdf } from '#engine/foundation/numerics/special.ts';
import { prepareCopula } from '#engine/foundation/simulation/copula.ts';
import { singleThread } from '#engine/foundation/simulation/runner.ts';
import { arrays, simulate } from '#engine/foundation/simulation/simulate.ts';
import { near, total } from '#test/support.ts';

const draws = (count, draw) => Float64Array.from({ length: count }, draw);

test('special functions agree with SciPy', () => {
  near(gammaCdf(5000, 5050), 0.7609846747598248, 1e-8);
  near(studentTail(3, 4), 0.019970984035859413, 1e-6);
});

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

test('ranking sorts as the language does', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -1e6, max: 1e6 })), (values) => {
      const order = new Int32Array(values.length);
      new Ranking(values.length).sort(Float64Array.from(values), values.length, order);
      expect([...order].map((k) => values[k])).toEqual(values.toSorted((a, b) => a - b));
    }),
  );
});

test('the nearest correlation matrix is that of Higham (2002), and is valid', () => {
  const nearest = nearestCorrelation([
    [1, 1, 0],
    [1, 1, 1],
    [0, 1, 1],
  ]);
  near(nearest[0], [1, 0.7607, 0.1573], 0.002);
  expect(cholesky(nearest)).not.toBeNull();
});

test('a singular correlation matrix is accepted, and a broken one refused by name', () => {
  expect(
    checkCorrelation(
      [
        [1, 1],
        [1, 1],
      ],
      2,
      [],
    ),
  ).toEqual([
    [1, 0],
    [1, 0],
  ]);
  expect(() =>
    checkCorrelation(
      [
        [1, 1, 0],
        [1, 1, 1],
        [0, 1, 1],
      ],
      3,
      ['correlation'],
    ),
  ).toThrow(/correlation: .*not positive semi-definite/);
  expect(() =>
    checkCorrelation(
      [
        [1, 0.2],
        [0.3, 1],
      ],
      2,
      ['correlation'],
    ),
  ).toThrow(/correlation\[0\]\[1\].*not symmetric/);
});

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

test('chunked tallies give the same figures as sorting the whole sample', async () => {
  const all = [];
  const prepare = () => (stream, size) => {
    const random = stream();
    const [a, b] = [draws(size, () => random.gamma(2)), draws(size, () => Math.round(random.normal()))];
    all.push(...a.map((value, k) => value + b[k]));
    return [a.map((value, k) => value + b[k]), a, b];
  };
  const series = [{ from: 0.9, parts: [1, 2], histogram: true }, {}, {}];
  const [sample] = await simulate(
    { model: { name: '', prepare }, series, simulations: 10_000, seed: 1, chunkSize: 3000 },
    singleThread,
  );
  all.sort((a, b) => a - b);
  near(sample.mean, total(all) / 10_000);
  expect([sample.quantile(0.9), sample.quantile(0.995)]).toEqual([all[8999], all[9949]]);
  near(sample.tailMean(0.99), total(all.slice(-100)) / 100);
  near(total(sample.contributions(0.99)), sample.tailMean(0.99));
});
