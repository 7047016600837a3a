import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { close } from './close.ts';
import { CloseExhibits } from './exhibits.ts';
import { closeSchema } from './schema.ts';

export default defineAnalysis({
  schema: closeSchema,
  method:
    'Each line’s outstanding amount is its selected ultimate for the exposure earned, less paid, at this period’s exchange rate. Net is gross less ceded. The movement starts from the prior close’s booked reserves, and applies the new data under its selections before changing them.',
  mixesCurrencies: ({ lines }) => lines.some(({ rate = 1 }) => rate !== 1),
  scalesItself: true,
  compute: (input) => close(input),
  exhibits: (result, { unit }) => new CloseExhibits(result, unit).all(),
});
