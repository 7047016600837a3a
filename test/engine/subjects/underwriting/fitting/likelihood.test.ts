import { test } from 'vitest';
import { example, near, run } from '#test/support.ts';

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
