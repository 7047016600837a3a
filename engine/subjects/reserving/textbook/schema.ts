import { z } from 'zod';
import {
  amounts,
  choice,
  comment,
  flag,
  group,
  growthRate,
  quantity,
  rows,
  whole,
} from '#engine/foundation/inputs/schema.ts';

/** Friedland (2010), chapters 11 to 13, and Chain-Ladder at constant prices. */
export const TEXTBOOK = {
  'berquist-sherman-paid': 'Berquist-Sherman paid',
  'berquist-sherman-incurred': 'Berquist-Sherman incurred',
  'frequency-severity': 'Frequency-severity',
  'case-outstanding': 'Case outstanding',
  'inflation-adjusted': 'Inflation-adjusted Chain-Ladder',
} as const;
export type TextbookName = keyof typeof TEXTBOOK;
export const TEXTBOOK_NAMES = Object.keys(TEXTBOOK) as TextbookName[];

export const adjustmentsSchema = group('Adjustments', 'For changes in settlement, case reserves and prices.', {
  severityTrend: growthRate(
    'Severity trend',
    'Growth of the average claim from origin to origin, for frequency-severity and Berquist-Sherman incurred.',
  ).optional(),
  interpolation: choice('Paid between closed counts', 'For Berquist-Sherman; linear if blank.', {
    linear: 'Linear',
    exponential: 'Exponential',
  }).optional(),
  both: flag('Adjust incurred for settlement too', 'Where settlement and case reserves have both changed.').optional(),
  pastInflation: growthRate('Past inflation', 'Of payments, in every year that has no rate of its own.').optional(),
  futureInflation: growthRate('Future inflation', 'Of payments, from the middle of the latest diagonal.').optional(),
  inflationByYear: rows(
    'Past inflation by year',
    'Each calendar year’s prices over those of the year before, from middle to middle.',
    z.strictObject({
      year: whole('Year', 'A calendar year.', { widget: 'year' }).min(1000).max(9999),
      rate: growthRate('Inflation', 'Over the year before.'),
    }),
  ).optional(),
  comment,
});

const outlookSchema = z.strictObject({
  byAge: amounts('By age', 'Factors, or future payments for each unit of case reserve or unclosed claim.', {
    unit: 'number',
  }),
  tail: quantity('Tail', 'On the amount at the last age.').optional(),
  unclosed: quantity('Unclosed claims', 'As they then stood.').optional(),
});

export const outlooksSchema = group(
  'Outlooks',
  'What each adjusted method with weight assumed for the origin.',
  Object.fromEntries(TEXTBOOK_NAMES.map((name) => [name, outlookSchema.optional()])) as Record<
    TextbookName,
    z.ZodOptional<typeof outlookSchema>
  >,
  { widget: 'hidden' },
);

export type Adjustments = z.infer<typeof adjustmentsSchema>;
export type Outlook = z.infer<typeof outlookSchema>;
export type Outlooks = z.infer<typeof outlooksSchema>;
