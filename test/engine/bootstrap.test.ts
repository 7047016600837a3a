import { expect, test } from 'vitest';
import { leverages } from '#engine/subjects/reserving/bootstrap/leverages.ts';
import { example, MORTGAGE, near, run, total } from '#test/support.ts';

const motor = { ...(await example('motor-bootstrap')), simulations: 40_000 };

// The over-dispersed Poisson GLM, fitted by Newton's method in NumPy: reserve, scale and analytic prediction error.
const GLM = { reserve: 87419.29, scale: 38.275451817307655, error: 3475.63 };

test.each([{}, { process: 'poisson' }, { hatAdjustment: true }])(
  'the bootstrap reproduces the GLM’s prediction error: %o',
  async (options) => {
    const result = await run({ ...motor, ...options });
    near(result.scale, GLM.scale);
    near(result.total.mean, GLM.reserve, 0.002);
    near(result.total.sd, GLM.error, 0.04);
    near(total(result.annualCashFlows), result.total.mean);
    near(result.total.oneYear.mean, GLM.reserve, 0.002);
    expect(result.total.oneYear.sd).toBeLessThan(result.total.sd);
  },
);

test('leverages are the diagonal of the GLM’s hat matrix', async () => {
  const { factors, origins } = await run({ kind: 'reserve', triangle: { values: MORTGAGE } });
  const level = (i, age) => (age < 0 ? 0 : origins[i].ultimate / factors.slice(age).reduce((a, b) => a * b, 1));
  const cells = MORTGAGE.flatMap((row, origin) =>
    row.map((_, age) => ({ origin, age, fitted: level(origin, age) - level(origin, age - 1) })),
  );
  const hat = leverages(cells);
  near([hat.get(cells[1]), hat.get(cells[10])], [0.12766746, 0.1809371], 1e-6);
});

test.each([
  [
    'exclusions, a typed factor and a tail',
    motor.triangle,
    {
      exclude: [
        { origin: 8, age: 0 },
        { origin: 7, age: 1 },
      ],
      select: [{ age: 2, factor: 1.2 }],
      tail: 1.05,
    },
  ],
  ['a trapezoid', { values: motor.triangle.values.map((row) => row.slice(0, 6)) }, {}],
  [
    'missing early history',
    { values: motor.triangle.values.map((row, i) => row.map((v, age) => (i + age < 2 ? null : v))) },
    {},
  ],
  [
    'unequal grains',
    { values: motor.triangle.values.filter((_, i) => i % 2 === 0), developmentGrain: 'half-year' },
    {},
  ],
  [
    'negative increments',
    { values: motor.triangle.values.map((row) => row.map((v, age) => (age >= 7 ? v - 900 * (age - 6) : v))) },
    {},
  ],
])('its mean follows Chain-Ladder with %s', async (_, triangle, development) => {
  const [booted, plain] = await Promise.all([
    run({ ...motor, triangle, development }),
    run({ kind: 'reserve', triangle, development }),
  ]);
  near(booted.total.mean, plain.total.reserve, 0.005);
  near(booted.annualCashFlows[0], plain.annualCashFlows[0], 0.005);
});

test('degenerate replicates are counted, and straying from Mack is said', async () => {
  const result = await run({ kind: 'bootstrap', triangle: { values: MORTGAGE }, simulations: 5000 });
  expect(result.degenerateReplicates).toBeGreaterThan(0);
  expect(result.warnings.join()).toMatch(/degenerate.*(Chain-Ladder reserve|Mack)/s);
});

test('scaling is labelled, and keeps the coefficient of variation', async () => {
  const [plain, scaled] = await Promise.all([run(motor), run({ ...motor, scaleTo: 100_000 })]);
  near([scaled.total.mean, scaled.total.sd], [100_000, (100_000 * plain.total.sd) / plain.total.mean]);
  expect(scaled.warnings.join()).toMatch(/Scaled/);
});

test.each([0, 0.5, 1])('segments joined at %d have the variance that it implies', async (rho) => {
  const {
    segments: [a, b],
    total: joined,
  } = await run({
    ...(await example('two-segments')),
    correlation: [
      [1, rho],
      [rho, 1],
    ],
  });
  near(joined.sd, Math.sqrt(a.sd ** 2 + b.sd ** 2 + 2 * rho * a.sd * b.sd), 0.015);
});
