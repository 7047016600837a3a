import { z } from 'zod';
import { choice, group, label, rate, share } from '#engine/foundation/inputs/schema.ts';
import { SEGMENT_NAMES } from '#engine/foundation/segments/segments.ts';
import { claimFields } from '../claims/schema.ts';

export const safetyLoading = rate('Safety loading', 'On expected claims; negative if the line is underpriced.').gt(-1);

const expense = (name: string) =>
  group(name, '', {
    ratio: share(`${name} ratio`, 'Expected expenses over premium.').default(0),
    sd: share(`${name} sd`, 'Their standard deviation over premium.').default(0),
  }).prefault({});

export const lineSchema = z.strictObject({
  name: label('Line', 'Treaties refer to it by this name.'),
  ...claimFields,
  safetyLoading: safetyLoading.default(0),
  expenses: group('Expenses', '', { management: expense('Management'), acquisition: expense('Acquisition') }).prefault(
    {},
  ),
  segment: choice(
    'Solvency II segment',
    'For the correlation preset and the standard formula.',
    SEGMENT_NAMES,
  ).optional(),
});

export type LineInput = z.infer<typeof lineSchema>;
