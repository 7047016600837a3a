import { expect, test } from 'vitest';
import { aggregated } from '#engine/subjects/solvency/market/aggregation.ts';
import { near } from '#test/support.ts';

test('Intesa Sanpaolo group, 2024: a rise binds', () => {
  const charges = [369010.3, 940314.2, 133041.8, 1357962.0, 249953.5, 540870.4];
  expect(aggregated(charges, 'up', 0.5).scr).toBeCloseTo(2505619.6, 0);
});

test('a fall is correlated with equity at 50%, and with spreads as the regime says', () => {
  near(aggregated([3, 4, 0, 0, 0, 0], 'down', 0.25).scr, Math.sqrt(37));
  near(aggregated([3, 0, 0, 4, 0, 0], 'down', 0.25).scr, Math.sqrt(31));
  near(aggregated([3, 0, 0, 4, 0, 0], 'up', 0.25).scr, 5);
});
