import { expect, test } from 'vitest';
import { near, run } from '#test/support.ts';
import { motor } from './motor.ts';

test('scaling is labelled, and keeps the coefficient of variation', async () => {
  const [plain, scaled] = await Promise.all([run(motor), run({ ...motor, scaleTo: 100_000 })]);
  near([scaled.total.mean, scaled.total.sd], [100_000, (100_000 * plain.total.sd) / plain.total.mean]);
  expect(scaled.warnings.join()).toMatch(/Scaled/);
});
