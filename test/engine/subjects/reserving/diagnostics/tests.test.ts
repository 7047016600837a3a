import { test } from 'vitest';
import { reserve } from '#test/engine/subjects/reserving/reserve.ts';
import { MORTGAGE, near } from '#test/support.ts';

test('Mack’s tests agree with SciPy’s ranks and binomial', async () => {
  const { calendarTest, correlationTest } = (await reserve(MORTGAGE, { diagnostics: true })).diagnostics;
  near([calendarTest.statistic, calendarTest.expected, calendarTest.variance], [7, 9.59375, 2.5419921875]);
  near([correlationTest.statistic, correlationTest.variance], [1 / 3, 1 / 21]);
});
