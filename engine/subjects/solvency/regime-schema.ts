import { choice, date } from '#engine/foundation/inputs/schema.ts';
import { SEGMENT_NAMES, SEGMENT_SPELLINGS } from '#engine/foundation/segments/segments.ts';
import { REGIME_NAMES } from './regimes.ts';

export const regimeFields = {
  valuationDate: date('Valuation date', 'Proposes the EU regime in force on that day.').optional(),
  regime: choice('Regime', 'Blank follows the valuation date.', REGIME_NAMES).optional(),
};

export const compareWithField = choice(
  'Compare with',
  'A second regime, shown beside the first.',
  REGIME_NAMES,
).optional();

export const segmentField = choice('Segment', 'Of Annex II, or Annex XIV for health.', SEGMENT_NAMES, {
  spellings: SEGMENT_SPELLINGS,
});
