import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { withReview } from './evidence.ts';
import { rangeExhibits } from './exhibits.ts';
import { reserveRange } from './range.ts';
import { rangeSchema } from './schema.ts';

export default defineAnalysis({
  schema: rangeSchema,
  method:
    'The distribution of a reserve. The recommended range is centred among three estimates (recent Chain-Ladder, Cape Cod with a changing speed of settlement, and incurred Cape Cod), and is as wide as Mack’s error, their disagreement and a share of the reserve together. The other models are those of Meyers (2019), Clark (2003), England and Verrall (2002) and Mack (1993).',
  steps: {
    Model: [
      'review',
      'model',
      'compare',
      'selected',
      'centre',
      'horizonMonths',
      'levels',
      'simulations',
      'seed',
      'currency',
      'comment',
    ],
    Data: ['triangle', 'incurred', 'premium'],
    Development: ['development'],
  },
  prepare: withReview,
  fitted: true,
  compute: reserveRange,
  exhibits: rangeExhibits,
});
