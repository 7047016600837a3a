import { expect, test } from 'vitest';
import { example, near, run, total } from '#test/support.ts';

const { claims: all } = await example('claims-fit');
const nameOf = ({ severity }) => severity.family ?? severity.distribution;
const fitOf = ({ fits }, name) => fits.find((fit) => nameOf(fit) === name);
const fitted = (reportingThreshold, limit) =>
  run({
    kind: 'claims-fit',
    claims: all.map((claim) => Math.min(claim, limit ?? Infinity)),
    reportingThreshold,
    limit,
  });

// SciPy's densities, maximised by Nelder and Mead: lognormal, gamma, Weibull and Pareto.
test.each([
  [undefined, 40_000, [-3842.414131, -3874.852094, -3872.162675, -3859.82963]],
  [1000, undefined, [-3802.574577, -3822.448858, -3810.256843, -3801.508661]],
  [1000, 40_000, [-3562.318758, -3567.272638, -3564.952247, -3562.206114]],
])('above %s and capped at %s, the likelihoods are SciPy’s', async (threshold, limit, expected) => {
  const result = await fitted(threshold, limit);
  near(
    ['lognormal', 'gamma', 'weibull', 'pareto'].map((name) => fitOf(result, name).logLikelihood),
    expected,
    1e-9,
  );
});

test('the parameters are SciPy’s too', async () => {
  const { lognormal, gamma, weibull, pareto, empirical } = (await fitted(1000, 40_000)).severities;
  near(
    [lognormal, gamma, weibull, pareto].flatMap(({ shape, scale }) => [shape, scale]),
    [1.23483484, 5038.16409, 0.324772548, 19815.0657, 0.634909087, 5753.09628, 2.01155886, 11798.5501],
    1e-4,
  );
  expect(empirical).toBeUndefined();
  const { severities } = await fitted(undefined, 40_000);
  near(
    [severities.lognormal.mean, severities.gamma.mean, severities.weibull.mean],
    [10722.753, 9902.912, 9923.175],
    1e-5,
  );
});

test('the single-parameter Pareto has its closed form, with capped claims in the denominator alone', async () => {
  const exact = [11, 12, 15, 20, 35];
  const result = await run({ kind: 'claims-fit', claims: [...exact, 50, 50], reportingThreshold: 10, limit: 50 });
  const alpha = 5 / total([...exact, 50, 50].map((claim) => Math.log(claim / 10)));
  const { severity, logLikelihood, distance } = fitOf(result, 'single-pareto');
  near(severity.shape, alpha);
  near(logLikelihood, total(exact.map((x) => Math.log((alpha / x) * (10 / x) ** alpha))) + 2 * alpha * Math.log(0.2));
  const levels = exact.map((x) => 1 - (10 / x) ** alpha);
  near(distance, Math.max(...levels.flatMap((level, i) => [level - i / 7, (i + 1) / 7 - level])));
});

test('claims known in full keep their five fits', async () =>
  expect((await fitted()).fits.map(nameOf).sort()).toEqual([
    'gamma',
    'lognormal',
    'lognormal-gpd',
    'pareto',
    'weibull',
  ]));
