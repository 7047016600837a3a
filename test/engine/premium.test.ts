import { describe, expect, test } from 'vitest';
import { gammaCdf } from '#engine/foundation/numerics/incomplete.ts';
import { Random } from '#engine/foundation/numerics/random.ts';
import {
  compoundCumulants,
  expectation,
  quantileOf,
  quantileTable,
} from '#engine/subjects/underwriting/claims/compound.ts';
import { severityOf } from '#engine/subjects/underwriting/claims/distributions.ts';
import { example, near, run, total } from '#test/support.ts';

const lognormal = (mean, cv) => ({ distribution: 'lognormal', mean, cv });
const book = (line, more = {}) => ({
  kind: 'premium-risk',
  lines: [{ name: 'A', expectedClaims: 100, severity: lognormal(1000, 2), ...line }],
  simulations: 50_000,
  ...more,
});

describe('severities', () => {
  // SciPy: survival at 5,000, the claim exceeded once in 10,000, and three moments limited to 5,000.
  test.each([
    [lognormal(1000, 3), [0.0344290544, 89303.7931, 790.789694, 1981594.75, 7442298480]],
    [{ distribution: 'gamma', mean: 1000, cv: 3 }, [0.0585939812, 48869.79, 666.795265, 2365199.82, 10241386700]],
    [{ distribution: 'weibull', mean: 1000, cv: 2 }, [0.039425993, 34410.6037, 859.476635, 2361619.63, 9006994970]],
    [
      { distribution: 'pareto', shape: 2.5, scale: 1500 },
      [0.0255826045, 58216.0756, 889.142047, 2009113.71, 6861016000],
    ],
  ])('%o', (spec, expected) => {
    const [plain, limited] = [severityOf(spec), severityOf({ ...spec, limit: 5000 })];
    near(
      [plain.survival(5000), plain.inverseSurvival(1e-4), ...[1, 2, 3].map((k) => limited.limitedMoment(k, Infinity))],
      expected,
      1e-6,
    );
  });

  test.each([
    {
      distribution: 'lognormal-gpd',
      mean: 1000,
      cv: 1,
      threshold: 2000,
      tailIndex: 0.4,
      scale: 900,
      tailProbability: 0.2,
    },
    { distribution: 'pareto', shape: 1, scale: 500, threshold: 500 },
    { distribution: 'empirical', claims: [100, 100, 700, 9000] },
  ])('the limited moments of %o are those of its quantiles', (spec) => {
    const severity = severityOf(spec);
    const claims = Array.from({ length: 100_000 }, (_, k) =>
      Math.min(6000, severity.inverseSurvival((k + 0.5) / 100_000)),
    );
    for (const k of [1, 2, 3])
      near(severity.limitedMoment(k, 6000), total(claims.map((claim) => claim ** k)) / claims.length, 1e-5);
  });

  test('a moment that does not exist is shown as such, and comes back under a layer', async () => {
    const strategies = [
      { name: 'XL', treaties: [{ line: 'A', type: 'excess-of-loss', retention: 5000, loading: 0.1 }] },
    ];
    const result = await run(book({ severity: { distribution: 'pareto', shape: 1.8, scale: 800 } }, { strategies }));
    expect(result.gross.total.claims).toMatchObject({ sd: null, skewness: null });
    near(result.gross.total.claims.mean, 100_000);
    expect(result.strategies[0].total.claims.sd).toBeGreaterThan(0);
    await expect(run(book({ severity: { distribution: 'pareto', shape: 1, scale: 800 } }))).rejects.toThrow(
      /lines\[0\].severity.*does not exist/,
    );
  });
});

describe('the FFT distribution', () => {
  const severities = [
    lognormal(1000, 0),
    lognormal(1000, 2),
    { distribution: 'gamma', mean: 1000, cv: 3 },
    { distribution: 'empirical', claims: [10, 500, 40_000] },
    { ...lognormal(1000, 10), limit: 1e6 },
  ];
  test.each(
    [0.02, 0.7, 30, 5000, 1e6, 1e8].flatMap((mean) => [0, 0.1, 1].map((structureSd) => ({ mean, structureSd }))),
  )('has the exact moments at %o', (frequency) => {
    for (const severity of severities.map(severityOf)) {
      const [table, [mean, variance]] = [quantileTable(frequency, severity), compoundCumulants(frequency, severity)];
      near(
        expectation(table, (x) => x),
        mean,
        frequency.mean < 1 ? 0.004 : 0.001,
      );
      near(Math.sqrt(expectation(table, (x) => (x - mean) ** 2)), Math.sqrt(variance), 0.005);
    }
  });

  test('has the closed-form quantile of a Poisson sum of exponentials', () => {
    const x = quantileOf(
      quantileTable({ mean: 3, structureSd: 0 }, severityOf({ distribution: 'gamma', mean: 1, cv: 1 })),
      0.995,
    );
    let [mass, cdf] = [Math.exp(-3), Math.exp(-3)];
    for (let n = 1; n < 60; n++) cdf += (mass *= 3 / n) * gammaCdf(n, x);
    near(1 - cdf, 0.005, 0.001);
  });
});

describe('against plain claim-by-claim simulation', () => {
  test.each([
    ['a small book', 4, 1.5, 1500, 60_000],
    ['a large book with a very low retention', 1500, 2, 50, 10_000],
    ['a heavy tail', 150, 8, 20_000, 60_000],
  ])('%s', async (_, expectedClaims, cv, retention, years) => {
    const [limit, deductible, sigma, random] = [
      8 * retention,
      retention,
      Math.sqrt(Math.log1p(cv * cv)),
      new Random(9),
    ];
    const plain = { gross: [], net: [] };
    for (let year = 0; year < years; year++) {
      let [gross, lower, upper] = [0, 0, 0];
      for (let left = random.poisson((expectedClaims * random.gamma(100)) / 100); left > 0; left--) {
        const claim = 1000 * Math.exp(sigma * random.normal() - sigma ** 2 / 2);
        gross += claim;
        lower += Math.min(Math.max(claim - retention, 0), limit);
        upper += Math.max(claim - retention - limit, 0);
      }
      plain.gross.push(gross);
      plain.net.push(0.7 * (gross - 0.6 * Math.max(0, lower - deductible) - upper));
    }
    const treaties = [
      { line: 'A', type: 'excess-of-loss', retention, limit, share: 0.6, aggregateDeductible: deductible, premium: 0 },
      { line: 'A', type: 'excess-of-loss', retention: retention + limit, premium: 0 },
      { line: 'A', type: 'quota-share', retention: 0.7 },
    ];
    const levels = [0.1, 0.5, 0.9, 0.99];
    const document = book(
      { expectedClaims, structureSd: 0.1, severity: lognormal(1000, cv) },
      { levels, simulations: 200_000 },
    );
    const [inverted, joint] = [await run(document), await run({ ...document, strategies: [{ name: 'S', treaties }] })];
    for (const [fast, sample] of [
      [inverted.gross, plain.gross],
      [joint.gross, plain.gross],
      [joint.strategies[0], plain.net],
    ]) {
      levels.forEach((level, k) => {
        const below = sample.filter((x) => x <= fast.total.scr[k] + fast.total.netPremium).length / years;
        expect(Math.abs(below - level)).toBeLessThan(4.5 * Math.sqrt((level * (1 - level)) / years));
      });
    }
    expect(joint.checks.flatMap(({ faults }) => faults).filter((fault) => !/deviation/.test(fault))).toEqual([]);
  });
});

test('equal lines have the sum of their capital when comonotonic, and allocations add up', async () => {
  const [line] = book({}).lines;
  const { gross } = await run({
    ...book({}),
    lines: [line, { ...line, name: 'B' }],
    dependence: { copula: 'comonotonic' },
  });
  near(gross.total.scr[0], 2 * gross.lines[0].scr[0]);
  near(total(gross.lines.map(({ allocatedTvar }) => allocatedTvar[0])), gross.total.tvar[0]);
});

test('the stated sampling error is the spread between seeds', async () => {
  const runs = await Promise.all(
    Array.from({ length: 60 }, (_, seed) => run(book({ severity: lognormal(1000, 1) }, { seed, simulations: 20_000 }))),
  );
  for (const [figure, error] of [
    ['scr', 'scrError'],
    ['tvar', 'tvarError'],
  ]) {
    const values = runs.map(({ gross }) => gross.total[figure][0]);
    const spread = Math.sqrt(total(values.map((value) => (value - total(values) / 60) ** 2)) / 59);
    near(total(runs.map(({ gross }) => gross.total[error][0])) / 60, spread, 0.25);
  }
});

test('a job too large for memory is refused before it starts', async () => {
  await expect(
    run({ ...(await example('omega-strategies')), levels: [0.5], simulations: 100_000_000 }),
  ).rejects.toThrow(/simulations: .*GB of memory/);
});

test('a sweep of the book’s size scales the expected result, and a bad value is named', async () => {
  const sweep = {
    kind: 'premium-sweep',
    portfolio: book({ safetyLoading: 0.1 }),
    parameter: 'size',
    values: [4, 1],
    simulations: 20_000,
  };
  const [{ points }] = (await run(sweep)).curves;
  near(
    points.map((point) => point.expectedResult),
    [10_000, 40_000],
  );
  expect(points[1].scrRatio).toBeLessThan(points[0].scrRatio / 2);
  await expect(run({ ...sweep, values: [1, -1] })).rejects.toThrow(/values\[1\]/);
});

test('fits agree with SciPy’s maximum likelihood', async () => {
  const { fits, severities } = await run(await example('claims-fit'));
  const likelihood = (name) => fits.find(({ severity }) => severity.distribution === name).logLikelihood;
  near(
    ['lognormal', 'gamma', 'weibull', 'pareto'].map(likelihood),
    [-4083.502018, -4163.947556, -4139.342117, -4100.259753],
    1e-7,
  );
  near(
    [severities.pareto.shape, severities['lognormal-gpd'].tailIndex, severities['lognormal-gpd'].scale],
    [2.36358, 0.817648, 13722.45],
    1e-4,
  );
});

test('σq is the excess of the counts’ variance over their mean', async () => {
  const { frequency } = await run({ kind: 'claims-fit', years: [80, 100, 120].map((count) => ({ count })) });
  near([frequency.expectedClaims, frequency.structureSd], [100, Math.sqrt(400 - 100) / 100]);
});
