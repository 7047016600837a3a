import { expect, test } from 'vitest';
import { loadAnalysis } from '#engine/catalogue.ts';
import { fieldOf } from '#engine/foundation/inputs/field.ts';
import { mismatchOf } from '#engine/foundation/inputs/scope.ts';

test.each([
  ['reserve', ['development'], false],
  ['reserve', ['development', 'pattern', 'factors'], false],
  ['reserve', ['triangle'], true],
  ['reserve', ['premium'], true],
  ['bootstrap', ['scaleTo'], true],
  ['premium-risk', ['lines', 0, 'expectedClaims'], false],
  ['premium-risk', ['lines', 0, 'severity'], true],
  ['premium-risk', ['lines', 0, 'growth'], false],
  ['standard-formula', ['segments', 0, 'premiumSigma'], false],
  ['standard-formula', ['provisions', 0, 'summary'], true],
])('in a %s, another currency at %j is refused: %s', async (kind, path, refused) => {
  const form = fieldOf((await loadAnalysis(kind)).schema);
  const mismatch = mismatchOf(form, { kind, currency: 'EUR' }, path, { currency: 'GBP' });
  expect(/"GBP", not "EUR"/.test(mismatch ?? '')).toBe(refused);
});
