import { z } from 'zod';
import {
  amount,
  described,
  group,
  label,
  quantity,
  rate,
  rows,
  share,
  whole,
} from '#engine/foundation/inputs/schema.ts';

const commissionRate = share('Commission rate', 'On ceded premium, at the expected loss ratio.');
const bounds = {
  minimum: share('Minimum commission', 'Blank for none.').optional(),
  maximum: share('Maximum commission', 'Blank for none.').optional(),
};

const commissionSchema = described(
  z.discriminatedUnion('type', [
    group('Fixed', '', { type: z.literal('fixed'), rate: commissionRate }),
    group('Sliding', '', { type: z.literal('sliding'), rate: commissionRate, ...bounds }),
    group('Banded', '', {
      type: z.literal('banded'),
      rate: commissionRate,
      ...bounds,
      bands: whole('Bands', 'Of loss ratio, centred on the expected one.').min(1).max(1000),
      width: rate('Band width', 'In points of loss ratio.').positive(),
    }),
  ]),
  'Commission',
  'A sliding commission falls as the gross loss ratio rises.',
);

const line = label('Line', 'The line that the treaty covers.', { namesFrom: 'lines' });

const layer = {
  retention: amount('Retention', 'What the insurer keeps: an amount for a layer, a share for a quota share.'),
  limit: amount('Limit', 'The width of the layer; blank for unlimited.').positive().optional(),
  share: share('Placed share', 'The part of the layer that is reinsured; all if blank.').positive().optional(),
  premium: amount('Quoted premium', 'For the placed share. Give this or one of the loadings.').optional(),
  loading: rate('Loading', 'On the expected ceded claims.').gt(-1).optional(),
  sdLoading: quantity('Sd loading', 'Standard deviations of ceded claims, added to their mean.').min(0).optional(),
};

const treatySchema = described(
  z.discriminatedUnion('type', [
    group('Excess of loss', '', {
      type: z.literal('excess-of-loss'),
      line,
      ...layer,
      aggregateDeductible: amount('Aggregate deductible', 'Kept from the year’s total in the layer.').optional(),
      reinstatements: described(
        z.array(z.number().min(0)).max(100),
        'Reinstatements',
        'The price of each, such as 100%; 50%. “none” for none; blank for unlimited and free.',
        { unit: 'percent' },
      ).optional(),
    }),
    group('Quota share', '', {
      type: z.literal('quota-share'),
      line,
      retention: share('Retention', 'What the insurer keeps: an amount for a layer, a share for a quota share.'),
      commission: commissionSchema.default({ type: 'fixed', rate: 0 }),
    }),
    group('Stop loss', '', { type: z.literal('stop-loss'), line, ...layer }),
  ]),
  'Treaty',
  'Layers apply first, then the quota share, then the stop loss.',
);

export const strategySchema = z.strictObject({
  name: label('Strategy', 'Its name in the comparison.'),
  treaties: rows('Treaties', 'Layers apply first, then the quota share, then the stop loss.', treatySchema, {
    entry: 'Treaty',
  }).max(200),
});

export type Commission = z.infer<typeof commissionSchema>;
export type Treaty = z.infer<typeof treatySchema>;
export type Strategy = z.infer<typeof strategySchema>;

export const isQuoted = (treaty: Treaty): boolean => 'premium' in treaty && treaty.premium !== undefined;
