import { test } from 'vitest';
import { near, run } from '#test/support.ts';
import { motor } from './motor.ts';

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
])('the bootstrap’s mean follows Chain-Ladder with %s', async (_, triangle, development) => {
  const [booted, plain] = await Promise.all([
    run({ ...motor, triangle, development }),
    run({ kind: 'reserve', triangle, development }),
  ]);
  near(booted.total.mean, plain.total.reserve, 0.005);
  near(booted.annualCashFlows[0], plain.annualCashFlows[0], 0.005);
});
