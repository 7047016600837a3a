import { expect, test } from 'vitest';
import { checksOf, example, MORTGAGE, near, run, total } from '#test/support.ts';

const range = (more) =>
  run({ kind: 'reserve-range', triangle: { values: MORTGAGE }, model: 'mack', levels: [0.25, 0.9], ...more });
/** Mack (1993): the reserve and its standard error. */
const [RESERVE, ERROR] = [14_546_730, 3_728_870];

test('the selection’s percentile is the lognormal’s', async () => {
  const sigma = Math.sqrt(Math.log(1 + (ERROR / RESERVE) ** 2));
  near((await range({ selected: RESERVE * Math.exp(1.2815516 * sigma - sigma ** 2 / 2) })).selectedLevel, 0.9, 1e-3);
  expect((await range({ selected: 1 })).selectedLevel).toBeNull();
});

test('centring moves the whole range, and keeps its width', async () => {
  const [own, centred] = [await range({}), await range({ selected: 16e6, centre: true })];
  near([centred.total.mean, centred.total.sd, centred.shift], [16e6, ERROR, 16e6 - RESERVE], 1e-6);
  near(
    centred.total.quantiles,
    own.total.quantiles.map((amount) => amount + centred.shift),
  );
  near([total(centred.origins.map(({ mean }) => mean)), total(centred.annualCashFlows)], [16e6, 16e6]);
  await expect(range({ centre: true })).rejects.toThrow('selected: is needed');
});

test('a model that cannot take the data says why, beside those that can', async () => {
  const { rivals } = await range({ compare: true, simulations: 500 });
  expect(rivals.find(({ model }) => model === 'clark-cape-cod-weibull').refusal).toMatch(/^Premium/);
  near(rivals.find(({ model }) => model === 'poisson-glm').total.mean, RESERVE, 1e-6);
});

test('a review gives the data and the selection', async () => {
  const review = await example('motor-review');
  const [reviewed, result] = [
    await run(review),
    await run({ kind: 'reserve-range', review, model: 'mack', centre: true }),
  ];
  near([result.total.mean, result.total.sd], [reviewed.total.reserve, reviewed.total.standardError]);
});

test('centring takes each origin to its own selection', async () => {
  const review = { kind: 'reserve', triangle: { values: MORTGAGE }, blend: [{ origin: 8, ultimate: 1_013_121 }] };
  const { origins } = await run({ kind: 'reserve-range', review, model: 'mack', centre: true });
  // Mack (1993) gives origin 2 a reserve of 93,000. The last origin has paid 13,121.
  near([origins[1].mean, origins[8].mean], [93_358, 1e6], 1e-4);
});

test('a selection outside the 90% range is marked, as one in thousands would be', async () => {
  expect(checksOf(await range({ selected: RESERVE / 1000, centre: true })).join()).toContain('below the model’s own');
  expect(checksOf(await range({ selected: RESERVE })).join()).not.toContain('model’s own');
});

test('a GLM follows an attached tail', async () => {
  const development = { tail: 'exponential', tailFit: { attachAt: 60 } };
  const [mack, glm] = [
    await range({ development }),
    await range({ development, model: 'poisson-glm', simulations: 100 }),
  ];
  near(glm.total.mean, mack.total.mean, 1e-6);
});
