import { z } from 'zod';
import { fromItem, fromRun } from '#engine/foundation/inputs/links.ts';
import {
  analysisSchema,
  choice,
  date,
  described,
  group,
  label,
  quantity,
  rows,
  share,
} from '#engine/foundation/inputs/schema.ts';
import { SEGMENT_NAMES } from '#engine/foundation/segments/segments.ts';
import { priorSchema, reserveSchema } from '../reserving/review/schema.ts';

export const UNITS = { units: 'As the data', thousands: 'Thousands', millions: 'Millions' } as const;
export const SIDES = { gross: 'Gross', ceded: 'Ceded', net: 'Net' } as const;
export type Unit = keyof typeof UNITS;
export type SideName = keyof typeof SIDES;

const reviewFields = { ...reserveSchema.shape, kind: z.literal('reserve').optional() };
const linked = { links: [fromItem('reserve')] };
const currency = described(
  z.string().max(20),
  'Currency',
  'Of the line’s amounts; blank is the reporting currency.',
).optional();
const rate = quantity('Rate', 'Reporting currency for one unit of the line’s.').positive().optional();
const ratios = rows(
  'Ceded ratios',
  'Of gross amounts, by origin. An origin that is not listed takes the share.',
  z.strictObject({ origin: label('Origin', 'Its label.'), ratio: share('Ceded ratio', 'Of paid, case and ultimate.') }),
);

export const lineSchema = z.strictObject({
  name: label('Line', 'Matches it with the prior close’s.'),
  segment: choice('Segment', 'Of Solvency II.', SEGMENT_NAMES).optional(),
  currency,
  rate,
  gross: group('Gross', 'The line’s reserve review.', reviewFields, linked),
  ceded: group(
    'Ceded',
    'A review of the ceded triangle, or a share or ratios of the gross amounts.',
    {
      ...reviewFields,
      triangle: reviewFields.triangle.optional(),
      share: share('Ceded share', 'Of every origin.').optional(),
      ratios: ratios.optional(),
    },
    linked,
  ).optional(),
});

const lines = rows('Lines', 'Each with its review.', lineSchema, { entry: 'Line', widget: 'cards' }).min(1).max(5000);
const valuationDate = date('Valuation date', 'The day at whose end the close is drawn.');

const bookedSchema = z.strictObject({
  name: label('Line', 'As it was then called.'),
  currency,
  rate,
  gross: priorSchema,
  ceded: priorSchema.optional(),
  ratios: ratios.optional(),
});

const priorCloseSchema = group(
  'Prior close',
  'A stored close, whose figures are the booked ones, or a close’s own fields.',
  {
    ...analysisSchema('close', {}).partial().shape,
    valuationDate,
    lines: lines.optional(),
    booked: rows('Booked lines', 'As the stored close has them.', bookedSchema, { widget: 'cards' }).optional(),
    // A whole earlier document may be given, and these fields of it play no part.
    ...Object.fromEntries(
      ['company', 'unit', 'prior'].map((key) => [
        key,
        described(z.unknown(), key, 'Not used.', { widget: 'hidden' }).optional(),
      ]),
    ),
  },
  { links: [fromRun('close', 'result.basis')] },
);

export const closeSchema = analysisSchema('close', {
  company: label('Company', 'For the reports.').optional(),
  valuationDate,
  unit: choice('Shown in', 'Exhibits are in this unit. Results are not.', UNITS).optional(),
  lines,
  prior: priorCloseSchema.optional(),
});

export type CloseInput = z.infer<typeof closeSchema>;
export type CloseLine = z.infer<typeof lineSchema>;
export type Booked = z.infer<typeof bookedSchema>;
