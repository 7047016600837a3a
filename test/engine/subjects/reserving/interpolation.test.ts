import fc from 'fast-check';
import { expect, test } from 'vitest';

import { partShareOf } from '#engine/subjects/reserving/interpolation.ts';
import { near, total } from '#test/support.ts';
import { reserve } from './reserve.ts';

/** The share of an accident year paid by an age, summed over its days. */
const developed = (delay, months) =>
  total(Array.from({ length: 1200 }, (_, k) => delay(Math.max(0, months - (k + 0.5) / 100)))) / 1200;

/** Twelve accident years of 1,000, valued this many months into the last, with the true tail. */
function book(delay, months) {
  const values = Array.from({ length: 12 }, (_, i) =>
    Array.from(
      { length: 12 - i },
      (_, age) => 1000 * developed(delay, age === 11 - i ? 12 * age + months : 12 * age + 12),
    ),
  );
  const rest = 1 / developed(delay, 132);
  const valuationDate = `2025-${String(months).padStart(2, '0')}-${months === 3 ? 31 : 30}`;
  return reserve(values, { development: { tail: rest } }, { firstPeriod: '2014-01', valuationDate });
}

test('under a Weibull delay, every origin has its true ultimate and next year’s payments at any quarter', () =>
  fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 6, max: 24 }),
      fc.integer({ min: 8, max: 16 }),
      fc.constantFrom(3, 6, 9),
      async (scale, tenths, months) => {
        const delay = (t) => 1 - Math.exp(-((t / scale) ** (tenths / 10)));
        const result = await book(delay, months);
        for (const { ultimate } of result.origins.slice(1)) near(ultimate, 1000, 1e-3);
        // Only the accidents of the months gone are outstanding.
        const paidBy = (age) =>
          total(Array.from({ length: 100 * months }, (_, k) => delay(age - (k + 0.5) / 100))) / 1.2;
        near(result.book.origins[11].payments[0], paidBy(months + 12) - paidBy(months), 0.04);
      },
    ),
    { numRuns: 15 },
  ));

test('incurred amounts that are known at once grow with the share of the year gone', () => {
  near(partShareOf({ firstAge: 12, stepMonths: 12, originMonths: 12 }, [0.98, 1])(0, 0.25), 0.25);
});

test('a share rises from 0 to 1 through the period, whatever the factors', () =>
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -50, max: 900 }), { minLength: 1, maxLength: 5 }),
      fc.nat(4),
      fc.constantFrom(3, 12),
      (hundredths, age, stepMonths) => {
        const partShare = partShareOf(
          { firstAge: stepMonths, stepMonths, originMonths: 12 },
          hundredths.map((h) => h / 100),
        );
        const shares = [0, 0.2, 0.5, 0.9, 1].map((elapsed) => partShare(age, elapsed));
        expect([shares[0], shares[4]]).toEqual([0, 1]);
        shares.slice(1).forEach((share, k) => expect(share).toBeGreaterThanOrEqual(shares[k] - 1e-6));
      },
    ),
  ));
