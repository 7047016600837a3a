import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { reviewExhibits } from './exhibits.ts';
import { review } from './review.ts';
import { reserveSchema } from './schema.ts';

export default defineAnalysis({
  schema: reserveSchema,
  method:
    'Chain-Ladder on the selected factors and tail; where premiums are given, expected loss ratio, Bornhuetter-Ferguson, Benktander and Cape Cod beside it. The selected ultimate is the chosen method or the origin’s blend. Standard errors are those of the Chain-Ladder reserve, after Mack (1993, 1999) and, over one year, Merz and Wüthrich (2008).',
  compute: (input) => review(input),
  exhibits: reviewExhibits,
});
