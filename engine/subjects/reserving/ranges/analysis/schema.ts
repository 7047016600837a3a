import { z } from 'zod';
import { fromItem, fromRun } from '#engine/foundation/inputs/links.ts';
import {
  amounts,
  analysisSchema,
  choice,
  described,
  flag,
  levels,
  signedAmount,
  simulationFields,
  whole,
} from '#engine/foundation/inputs/schema.ts';
import { triangleField } from '#engine/foundation/triangle/schema.ts';
import { reserveSchema } from '../../review/schema.ts';
import { developmentSchema } from '../../schema.ts';
import { RANGE_TITLES } from './models.ts';

export const rangeModelField = choice(
  'Model',
  'Each one’s record on real triangles is shown with its result.',
  RANGE_TITLES,
);
export const drawsField = simulationFields.simulations
  .unwrap()
  .default(20_000)
  .meta({ ...simulationFields.simulations.unwrap().meta() });

export const rangeSchema = analysisSchema('reserve-range', {
  review: described(
    reserveSchema,
    'Review',
    'Gives the data, the development and the selected reserve, wherever they are blank here.',
    { widget: 'portfolio', links: [fromItem('reserve'), fromRun('reserve', 'input')] },
  ).optional(),
  triangle: triangleField('Triangle', 'Paid claims. For correlated years it may be incurred.', {
    links: [fromItem('triangle'), fromRun('reserve', 'input.triangle')],
  }),
  incurred: reserveSchema.shape.incurred,
  premium: reserveSchema.shape.premium,
  development: developmentSchema.optional(),
  model: rangeModelField.default('recommended'),
  horizonMonths: whole('Horizon', 'For Clark’s curves: the age at which development stops. Blank for none.', {
    suffix: 'months',
  })
    .min(1)
    .max(12_000)
    .optional(),
  compare: flag('Compare all models', 'Each that can take this data, side by side.').optional(),
  selected: signedAmount('Selected reserve', 'To see at which percentile it stands.', {
    links: [fromRun('reserve', 'result.total.reserve')],
  }).optional(),
  selectedByOrigin: amounts('Selected by origin', 'For centring each origin on its own selection.', {
    widget: 'hidden',
  }).optional(),
  centre: flag(
    'Centre on the selection',
    'Moves the range so that its mean is the selected reserve. Its width stays.',
  ).optional(),
  levels: levels.default([0.05, 0.25, 0.5, 0.75, 0.95, 0.995]),
  simulations: drawsField,
  seed: simulationFields.seed,
});

export type RangeInput = z.infer<typeof rangeSchema>;
