import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatValue } from '#engine/foundation/exhibits/format.ts';
import { reworded, wordingOf } from '#engine/foundation/exhibits/wording.ts';

const german = wordingOf('de');

test('a sentence’s figures take the reader’s marks', () => {
  expect(german('At 99.5%, 1,234,567.80 is above 1.5m, and 2,000.')).toBe(
    'At 99,5%, 1.234.567,80 is above 1,5m, and 2.000.',
  );
  expect(wordingOf('en-IN')('12,345,678.5')).toBe('1,23,45,678.5');
  expect(wordingOf('en-GB')('1,234.5')).toBe('1,234.5');
});

test.each([
  'S.19.01 and S.26.05',
  'engine 1.3.0',
  '31.12.2025',
  'claims 2025.12.csv',
  'in 2025, for 1, 2, 3',
  'the cell “3.456”',
  'row 2: "1,250" is not a date',
])('%s holds no figure to rewrite', (text) => expect(german(text)).toBe(text));

test('what the user typed stays, alone or inside a sentence, and the same figure elsewhere does not', () => {
  const wording = wordingOf('de', {
    strategies: [{ name: 'XL 500.000' }],
    comment: 'Factor 1.025',
    notes: ['1,000 rows'],
  });
  expect(wording('Factor 1.025')).toBe('Factor 1.025');
  expect(wording('XL 500.000 retains 500.000 of 1,000 rows')).toBe('XL 500.000 retains 500,000 of 1.000 rows');
});

test('a figure in a sentence reads as it does in a table', () => {
  const amounts = fc.integer({ min: -1e12, max: 1e12 }).map((cents) => cents / 100);
  fc.assert(
    fc.property(amounts, fc.constantFrom('de', 'de-CH', 'fr', 'es', 'en-IN'), (amount, locale) => {
      const inEnglish = formatValue(Math.abs(amount), 'decimal');
      expect(wordingOf(locale)(`of ${inEnglish}.`)).toBe(`of ${formatValue(Math.abs(amount), 'decimal', locale)}.`);
    }),
  );
});

test('an exhibit keeps its numbers, and what a row adds to a document', () => {
  const additions = [{ value: { name: 'XL 250,000' } }];
  expect(reworded({ title: 'At 99.5%', rows: [['XL 250,000', 0.5, null]], additions }, german)).toEqual({
    title: 'At 99,5%',
    rows: [['XL 250.000', 0.5, null]],
    additions,
  });
});
