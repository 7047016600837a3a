import { expect, test } from 'vitest';
import { statutoryUnitOf } from '#engine/subjects/solvency/statutory.ts';

test.each([
  ['EUR', 'eu-2020', 1],
  ['€’000', 'eu-2020', 0.001],
  ['TEUR', 'eu-2027', 0.001],
  ['EUR m', 'eu-2020', 1e-6],
  ['£000', 'uk', 0.001],
  ['GBP', 'eu-2020', undefined],
  ['EUR lakh', 'eu-2020', undefined],
  [undefined, 'eu-2020', undefined],
])('the law’s money in %s under %s', (currency, regime, unit) =>
  expect(statutoryUnitOf({ currency }, regime)).toBe(unit),
);
