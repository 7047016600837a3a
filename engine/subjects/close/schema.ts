import { z } from 'zod';
import { spotRatesField } from '#engine/foundation/curves/schema.ts';
import { fromItem, fromRun, inAnyCurrency } from '#engine/foundation/inputs/links.ts';
import {
  analysisSchema,
  date,
  described,
  group,
  label,
  quantity,
  rows,
  share,
} from '#engine/foundation/inputs/schema.ts';
import { priorSchema, reserveSchema } from '../reserving/review/schema.ts';
import { profileSchema, profilesField, unitField } from './company.ts';

export const SIDES = { gross: 'Gross', ceded: 'Ceded', net: 'Net' } as const;
export type SideName = keyof typeof SIDES;

const reviewFields = { ...reserveSchema.shape, kind: z.literal('reserve').optional() };
const linked = { links: [inAnyCurrency(fromItem('reserve'))] };
const { currency } = profileSchema.shape;
const rate = quantity('Rate', 'Reporting currency for one unit of the line’s.').positive().optional();
const ratios = rows(
  'Ceded ratios',
  'Of gross amounts, by origin. An origin that is not listed takes the share.',
  z.strictObject({ origin: label('Origin', 'Its label.'), ratio: share('Ceded ratio', 'Of paid, case and ultimate.') }),
);

export const lineSchema = z.strictObject({
  ...profileSchema.shape,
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
    profiles: profilesField.optional(),
    booked: rows('Booked lines', 'As the stored close has them.', bookedSchema, { widget: 'cards' }).optional(),
    // A whole earlier document may be given, and these fields of it play no part.
    ...Object.fromEntries(
      ['company', 'unit', 'spotRates', 'prior'].map((key) => [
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
  unit: unitField.optional(),
  lines,
  profiles: described(
    profilesField,
    'The company’s lines',
    'A currency and segment for any line that gives none.',
  ).optional(),
  spotRates: spotRatesField.optional(),
  prior: priorCloseSchema.optional(),
});

export type CloseInput = z.infer<typeof closeSchema>;
export type CloseLine = z.infer<typeof lineSchema>;
export type Booked = z.infer<typeof bookedSchema>;
