import { z } from 'zod';
import { UNITS } from '#engine/foundation/exhibits/units.ts';
import { choice, described, group, label, rows } from '#engine/foundation/inputs/schema.ts';
import { SEGMENT_NAMES } from '#engine/foundation/segments/segments.ts';

/** Each by a locale that writes numbers so. */
const NUMBER_FORMATS = { 'en-GB': '1,234.56', 'de-DE': '1.234,56', 'fr-FR': '1 234,56', 'de-CH': '1’234.56' } as const;

export const unitField = choice('Shown in', 'The unit of the exhibits and reports.', UNITS);

export const profileSchema = z.strictObject({
  name: label('Line', 'As in the close.'),
  currency: described(
    z.string().max(20),
    'Currency',
    'Of the line’s amounts; blank is the reporting currency.',
  ).optional(),
  segment: choice('Segment', 'Of Solvency II.', SEGMENT_NAMES).optional(),
});

export const profilesField = rows('Lines', 'Each line’s currency and segment, for every close.', profileSchema, {
  entry: 'Line',
});

/** What a workspace knows of its company. Closes link to it. */
export const companySchema = group('Company', 'Once for the workspace.', {
  name: label('Company name', 'On the reports.'),
  currency: described(
    z.string().min(1).max(20),
    'Reporting currency',
    'Such as EUR, or USD 000 if the data is in thousands.',
  ),
  unit: unitField,
  numberFormat: choice('Number format', 'Blank follows the system.', NUMBER_FORMATS).optional(),
  lines: profilesField,
  reading: described(z.unknown(), 'Reading', 'How the last file was read, for the next.', {
    widget: 'hidden',
  }).optional(),
});

export type Company = z.infer<typeof companySchema>;
