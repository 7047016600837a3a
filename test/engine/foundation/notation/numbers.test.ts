import { expect, test } from 'vitest';
import { decimalEvidence, parseNumber } from '#engine/foundation/notation/numbers.ts';

test.each([
  ['1,234,567.5', '.', 1234567.5],
  ['1.234,5', ',', 1234.5],
  ['1 234,5 €', ',', 1234.5],
  ['1\u202f234', ',', 1234],
  ["CHF 1'234.50", '.', 1234.5],
  ['12,34,567', '.', 1234567],
  ['($1,200.00)', '.', -1200],
  ['$(5)', '.', -5],
  ['1.200,00-', ',', -1200],
  ['−3', '.', -3],
  ['-£4', '.', -4],
  ['1,5E+03', ',', 1500],
  ['1e-2', '.', 0.01],
  ['7.1%', '.', 0.071],
  ['="42"', '.', 42],
  ['.5', '.', 0.5],
  ['US$ 9', '.', 9],
  ['1,23', '.', undefined],
  ['1.2.3', '.', undefined],
  ['12abc', '.', undefined],
  ['0x10', '.', undefined],
  ['Infinity', '.', undefined],
  ['--5', '.', undefined],
  ['1e999', '.', undefined],
])('%s with the mark %s is %s', (text, decimal, value) => expect(parseNumber(text, decimal)).toBe(value));

test('only some numbers say which mark a table has', () => {
  expect(['3.456', '3,456', '0.456', '3456.789', '3.45', '1.234.567', '12'].map(decimalEvidence)).toEqual([
    'ambiguous',
    'ambiguous',
    '.',
    '.',
    '.',
    ',',
    'neutral',
  ]);
});
