import { z } from 'zod';
import { choice, comment, date, group, growthRate, rate, rows } from '#engine/foundation/inputs/schema.ts';
import { originIndex } from '../schema.ts';

export const MATURE_BASES = {
  main: 'Chain-Ladder',
  incurred: 'Incurred Chain-Ladder',
  both: 'The mean of both',
} as const;

export const expectedFields = {
  rateChanges: rows(
    'Rate changes',
    'They give the on-level factors, for annual policies written evenly.',
    z.strictObject({
      date: date('From', 'For policies written from this day.'),
      change: rate('Change', 'On the rates before it.').gt(-1).max(10),
      comment,
    }),
  ).optional(),
  derivedLossRatio: group('Derived loss ratio', 'The expected loss ratio, from mature origins.', {
    origins: rows('Mature origins', 'Those whose ultimates are trusted.', z.strictObject({ origin: originIndex })),
    trend: growthRate('Loss ratio trend', 'Of claims over on-level premium; none if blank.').optional(),
    basis: choice('Their ultimates', 'Chain-Ladder if blank. A typed ultimate comes first.', MATURE_BASES).optional(),
    average: choice('Average of their ratios', 'By premium if blank.', {
      premium: 'Weighted by premium',
      simple: 'Simple',
    }).optional(),
    comment,
  }).optional(),
};

export type ExpectedInput = z.infer<z.ZodObject<typeof expectedFields>>;
export type RateChange = NonNullable<ExpectedInput['rateChanges']>[number];
export type Derivation = NonNullable<ExpectedInput['derivedLossRatio']>;
