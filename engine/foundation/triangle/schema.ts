import { z } from 'zod';
import { fromItem } from '../inputs/links.ts';
import { described, type Hints } from '../inputs/schema.ts';
import { type Grain, GRAINS, MAX_PERIODS } from '../notation/calendar.ts';

const cell = z.number().min(-1e30).max(1e30).nullable();
export const grainSchema = z.enum(GRAINS as [Grain, ...Grain[]]);

export const triangleSchema = z.strictObject({
  values: described(
    z.array(z.array(cell).max(MAX_PERIODS)).min(1).max(MAX_PERIODS),
    'Amounts',
    'One row for each origin, oldest first. A row ends at its latest cell; null is a missing cell.',
  ),
  incremental: z.boolean().optional(),
  origins: described(z.array(z.string().max(100)), 'Origins', 'Labels, where there is no calendar.').optional(),
  firstPeriod: described(
    z.string().regex(/^\d{4}-(0[1-9]|1[0-2])$/, 'must be a month such as 2017-01'),
    'First origin starts',
    'The month in which the oldest origin period starts.',
  ).optional(),
  originGrain: grainSchema.optional(),
  developmentGrain: grainSchema.optional(),
  firstAge: described(
    z.int().min(1).max(1200),
    'First age',
    'In months; by default one development period.',
  ).optional(),
  yearEndMonth: z.int().min(1).max(12).optional(),
  valuationDate: z.iso.date().optional(),
  currency: described(z.string().max(20), 'Currency', 'Of its amounts, such as EUR.').optional(),
  premium: described(z.array(cell), 'Premium', 'One amount for each origin.').optional(),
  notes: described(z.array(z.string()), 'Notes', 'What the import found; repeated as warnings.').optional(),
});

export type Triangle = z.infer<typeof triangleSchema>;

export function triangleField(title: string, help: string, hints?: Hints): typeof triangleSchema {
  return described(triangleSchema, title, help, { widget: 'triangle', links: [fromItem('triangle')], ...hints });
}
