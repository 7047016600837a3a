import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checksOf, example, near, run, total } from '#test/support.ts';

const claimList = [
  [2022, 110],
  [2022, 260],
  [2022, 130],
  [2024, 180],
  [2024, 900],
  [2024, 105],
].map(([year, amount]) => ({ year, amount }));
const exposures = [10, 20, 20].map((exposure, k) => ({ year: 2022 + k, exposure }));
const document = { kind: 'claims-fit', claimList, exposures, nextExposure: 25, reportingThreshold: 100, inflation: 0 };

test('a layer’s burning cost is its losses by exposure, and its price the Pareto’s closed form', async () => {
  const {
    layers: [layer],
    fits,
  } = await run({ ...document, layers: [{ retention: 150, limit: 250 }] });
  expect(layer).toMatchObject({ name: '250 xs 150', claims: 3 });
  near(
    layer.years.map(({ loss }) => loss),
    [110 * 2.5, 0, 280 * 1.25],
  );
  near([layer.burningCost, layer.standardError], [390 / 2, Math.hypot(110, 30, 250) / 2]);
  const k = fits.findIndex(({ severity }) => severity.distribution === 'single-pareto');
  const alpha = fits[k].severity.shape;
  near(layer.modelPrices[k], (3 * 100 ** alpha * (150 ** (1 - alpha) - 400 ** (1 - alpha))) / (alpha - 1));
});

test('a layer under the threshold is refused, and one above a cap is to be checked', async () => {
  await expect(run({ ...document, layers: [{ retention: 90 }] })).rejects.toThrow(
    /layers\[0\].retention: must be at least 100/,
  );
  const layers = [
    { retention: 100, limit: 800 },
    { name: 'Top', retention: 900 },
  ];
  expect(checksOf(await run({ ...document, limit: 900, nextLimit: 2000, layers }))).toEqual([
    expect.stringContaining('The burning cost of Top is too low: 1 claim'),
  ]);
});

test('adjoining layers add up, under every fit and on the claims', () =>
  fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(fc.integer({ min: 100, max: 100_000 }), { minLength: 6, maxLength: 30 }),
      fc.integer({ min: 1, max: 5000 }),
      async (amounts, split) => {
        const own = amounts.map((amount, k) => ({ amount, year: 2022 + (k % 3) }));
        const tower = [
          { retention: 100, limit: split },
          { retention: 100 + split, limit: 6000 - split },
          { retention: 100, limit: 6000 },
        ];
        const { layers } = await run({ ...document, claimList: own, layers: tower });
        const [low, high, whole] = layers.map((layer) => [layer.burningCost, ...layer.modelPrices]);
        near(
          low.map((price, k) => price + high[k]),
          whole,
          1e-7,
        );
        near(whole[0], total(amounts.map((amount) => Math.min(6000, amount - 100))) / 2);
      },
    ),
    { numRuns: 15 },
  ));

test('a portfolio that takes a fit’s size and frequency has the fit’s price for a layer', async () => {
  const { severities, frequency, fits, layers } = await run(await example('large-claims-fit'));
  for (const name of ['single-pareto', 'lognormal', 'gamma', 'weibull']) {
    const { strategies, checks } = await run({
      kind: 'premium-risk',
      lines: [{ name: 'Large', expectedClaims: frequency.expectedClaims, severity: severities[name] }],
      strategies: [
        { name: 'XL', treaties: [{ type: 'excess-of-loss', line: 'Large', retention: 5e5, limit: 5e5, loading: 0 }] },
      ],
      simulations: 10_000,
    });
    const k = fits.findIndex(({ severity }) => (severity.family ?? severity.distribution) === name);
    near(strategies[0].layers[0].expectedLoss, layers[1].modelPrices[k], 1e-6);
    expect(checks.flatMap(({ faults }) => faults)).toEqual([]);
  }
});
