import { z } from 'zod';
import {
  amount,
  described,
  flag,
  growthRate,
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
    group('Sliding scale', '', {
      type: z.literal('table'),
      points: rows(
        'Scale',
        'The commission at each of the treaty’s loss ratios: a straight line between them, and level beyond the ends.',
        z.strictObject({
          lossRatio: rate('Loss ratio', 'Ceded claims over ceded premium.').min(0),
          rate: share('Commission rate', 'On ceded premium.'),
        }),
        { entry: 'Point' },
      )
        .min(2)
        .max(100),
    }),
  ]),
  'Commission',
  'A sliding or banded commission falls as the gross loss ratio rises. A scale follows the treaty’s own.',
);

const ORDER = 'Unless stages say otherwise: excess of loss, then per event, quota share and stop loss.';

const covered = {
  line: label('Line', 'The line that the treaty covers.', { namesFrom: 'lines' }).optional(),
  lines: rows(
    'Lines',
    'Several, in place of one line. A per-event cover with neither covers all.',
    label('Line', '', { namesFrom: 'lines' }),
    { namesFrom: 'lines', drawer: true },
  )
    .min(1)
    .max(100)
    .optional(),
};

const rareTerms = {
  stage: whole(
    'Stage',
    'The inuring order. Treaties of one stage see the same claims, and later ones what those leave. Blank is 1 for excess of loss, 2 per event, 3 quota share and 4 stop loss.',
    { drawer: true },
  )
    .min(0)
    .max(1000)
    .optional(),
  profitCommission: group(
    'Profit commission',
    'A share of the year’s ceded premium less claims, commission and the reinsurer’s expenses, if that is a profit. No loss is carried forward.',
    {
      rate: share('Profit commission', 'The share of the reinsurer’s profit that is paid back.'),
      expenses: share('Reinsurer’s expenses', 'Allowed for in its profit, over ceded premium.'),
    },
    { drawer: true },
  ).optional(),
};

const layer = {
  retention: amount('Retention', 'What the insurer keeps: an amount for a layer, a share for a quota share.'),
  limit: amount('Limit', 'The width of the layer; blank for unlimited.').positive().optional(),
  share: share('Placed share', 'The part of the layer that is reinsured; all if blank.').positive().optional(),
  premium: amount('Quoted premium', 'For the placed share. Give this or one of the loadings.').optional(),
  loading: rate('Loading', 'On the expected ceded claims.').gt(-1).optional(),
  sdLoading: quantity('Sd loading', 'Standard deviations of ceded claims, added to their mean.', { drawer: true })
    .min(0)
    .optional(),
};

const yearlyTerms = {
  aggregateDeductible: amount('Aggregate deductible', 'Kept from the year’s total in the layer.', {
    drawer: true,
  }).optional(),
  reinstatements: described(
    z.array(z.number().min(0)).max(100),
    'Reinstatements',
    'The price of each, such as 100%; 50%. “none” for none; blank for unlimited and free.',
    { unit: 'percent' },
  ).optional(),
  aggregateLimit: amount(
    'Aggregate limit',
    'The most that the whole layer pays in a year, after its aggregate deductible.',
    { drawer: true },
  )
    .positive()
    .optional(),
  index: group(
    'Index clause',
    'Claims are taken at what they will cost when paid. Retention, limit and aggregate terms all rise by the index up to then: (1 + rate) to the power of the years.',
    {
      rate: growthRate('Index rate', 'The expected growth of the index.'),
      years: quantity('Years to payment', 'From the base date of the index, on average.').min(0).max(100),
      franchise: rate(
        'Index franchise',
        'The terms stay as they are unless the index moves by more than this, and then follow it in full.',
      )
        .min(0)
        .optional(),
    },
    { drawer: true },
  ).optional(),
};

export const treatySchema = described(
  z.discriminatedUnion('type', [
    group('Excess of loss', '', {
      type: z.literal('excess-of-loss'),
      ...covered,
      ...layer,
      ...yearlyTerms,
      clementeRule: flag(
        'Clemente’s rule',
        'Raises the loading by the share of the line’s CV that the layer saves. With no loading given, it starts from the line’s own safety loading.',
        { drawer: true },
      ).optional(),
      ...rareTerms,
    }),
    group('Per event', '', { type: z.literal('per-event'), ...covered, ...layer, ...yearlyTerms, ...rareTerms }),
    group('Quota share', '', {
      type: z.literal('quota-share'),
      ...covered,
      retention: share('Retention', 'The share that the insurer keeps: 70% here cedes 30%.'),
      commission: commissionSchema.default({ type: 'fixed', rate: 0 }),
      ...rareTerms,
    }),
    group('Stop loss', '', { type: z.literal('stop-loss'), ...covered, ...layer, ...rareTerms }),
  ]),
  'Treaty',
  ORDER,
);

export const strategySchema = z.strictObject({
  name: label('Strategy', 'Its name in the comparison.'),
  treaties: rows('Treaties', ORDER, treatySchema, { entry: 'Treaty', widget: 'slips' }).max(200),
});

export type Commission = z.infer<typeof commissionSchema>;
export type Treaty = z.infer<typeof treatySchema>;
export type Strategy = z.infer<typeof strategySchema>;

export const isQuoted = (treaty: Treaty): boolean => 'premium' in treaty && treaty.premium !== undefined;

/** In the portfolio's order. */
export function linesCovered(treaty: Pick<Treaty, 'type' | 'line' | 'lines'>, lineNames: readonly string[]): string[] {
  const named = treaty.line === undefined ? treaty.lines : [treaty.line];
  return lineNames.filter((name) => named?.includes(name) ?? treaty.type === 'per-event');
}
