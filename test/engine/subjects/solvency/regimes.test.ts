import { expect, test } from 'vitest';
import { regimeOn } from '#engine/subjects/solvency/regimes.ts';

test('the valuation date proposes the regime', () => {
  expect(['2018-12-31', '2026-12-31', '2027-01-30'].map(regimeOn)).toEqual(['eu-2016', 'eu-2020', 'eu-2027']);
});
