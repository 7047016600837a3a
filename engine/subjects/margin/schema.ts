import { z } from 'zod';
import { fromItem, fromRun } from '#engine/foundation/inputs/links.ts';
import {
  amount,
  analysisSchema,
  correlationMatrix,
  described,
  label,
  level,
  rate,
  rows,
  simulationFields,
} from '#engine/foundation/inputs/schema.ts';
import { ownerFields } from '../close/owner.ts';
import { closeSchema } from '../close/schema.ts';
import { rangeModelField } from '../reserving/ranges/analysis/schema.ts';

export const marginSchema = analysisSchema('reserve-margin', {
  close: described(closeSchema, 'Close', 'Each line’s range is centred on its selected reserve.', {
    widget: 'portfolio',
    links: [fromItem('close'), fromRun('close', 'input')],
  }),
  confidence: level('Confidence level', 'The margin makes the reserve enough this often.')
    .min(0.5)
    .max(0.999)
    .default(0.75),
  heldMargin: amount('Margin held', 'Net and undiscounted, to see the confidence level that it gives.').optional(),
  model: rangeModelField.default('recommended'),
  lines: rows(
    'Lines that differ',
    'Another model, or a CV of your own for a line whose triangle is too thin.',
    z.strictObject({
      name: label('Line', 'Of the close.', { namesFrom: 'close.lines' }),
      model: rangeModelField.optional(),
      cv: rate('CV', 'Of its reserve, which is then lognormal.').min(0).max(5).optional(),
    }),
    { entry: 'Line' },
  ).optional(),
  correlation: correlationMatrix('close.lines').optional(),
  simulations: simulationFields.simulations,
  seed: simulationFields.seed,
  ...ownerFields,
});

export type MarginInput = z.infer<typeof marginSchema>;
