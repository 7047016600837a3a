import { expect, test } from 'vitest';
import { readShortAmount } from '#engine/foundation/notation/figures.ts';

test.each([
  ['1.1m', '.', 1_100_000],
  ['1,5 Mio.', ',', 1_500_000],
  ['2,25 Mrd', ',', 2_250_000_000],
  ['750 TSD', ',', 750_000],
  ['5 months', '.', undefined],
  ['5 constructor', '.', undefined],
])('%s with the decimal mark "%s" is %s', (text, decimal, amount) =>
  expect(readShortAmount(text, decimal)).toBe(amount),
);
