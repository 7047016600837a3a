import { z } from 'zod';
import { amountText, percentText } from '#engine/foundation/exhibits/format.ts';
import {
  amount,
  analysisSchema,
  described,
  group,
  label,
  rate,
  rows,
  share,
  simulationFields,
} from '#engine/foundation/inputs/schema.ts';
import { LONGEST_NAME } from '#engine/foundation/notation/names.ts';
import { portfolioField } from '../portfolio/schema.ts';
import type { Strategy, Treaty } from '../treaties/schema.ts';

// The covers that a search tries, and the strategy that a choice of their retentions makes.

const line = label('Line', 'The line to cover. A per-event cover without one covers all.', {
  namesFrom: 'portfolio.lines',
});
const retentions = (entry: z.ZodNumber, unit: 'amount' | 'percent') =>
  described(
    z.array(entry).min(1).max(30),
    'Retentions',
    'The ones to try, separated by semicolons. No cover is tried too.',
    { unit },
  );

const layer = {
  retentions: retentions(z.number().min(0), 'amount'),
  top: amount('Top of cover', 'The size of claim or event at which the layer ends; unlimited if blank.').optional(),
  loading: rate('Loading', 'The reinsurer’s, on expected ceded claims.').gt(-1),
  reinstatements: described(
    z.array(z.number().min(0)).max(100),
    'Reinstatements',
    'The price of each, such as 100%; 50%. “none” for none; blank for unlimited and free.',
    { unit: 'percent', drawer: 'Reinstatements' },
  ).optional(),
};

const coverSchema = described(
  z.discriminatedUnion('type', [
    group('Excess of loss', '', { type: z.literal('excess-of-loss'), line, ...layer }),
    group('Per event', '', { type: z.literal('per-event'), line: line.optional(), ...layer }),
    group('Quota share', '', {
      type: z.literal('quota-share'),
      line,
      retentions: retentions(z.number().min(0).max(1), 'percent'),
      commission: share('Commission', 'Fixed, on ceded premium.'),
    }),
  ]),
  'Treaty',
  'The kind of cover.',
);

export const searchSchema = analysisSchema('retention-search', {
  portfolio: portfolioField,
  covers: rows('Covers', 'Every combination of their retentions is tried.', coverSchema, { entry: 'Cover' }).min(1),
  expiring: label(
    'Expiring programme',
    'One of the portfolio’s strategies, to set against the frontier. Blank takes a reinsurance decision’s own.',
    { namesFrom: 'portfolio.strategies' },
  ).optional(),
  simulations: simulationFields.simulations,
});

export type Search = z.infer<typeof searchSchema>;
type Cover = Search['covers'][number];

/** A retention for each cover, or null for none. */
export type Combination = (number | null)[];

function treatyOf(cover: Cover, retention: number): Treaty {
  if (cover.type === 'quota-share')
    return { type: cover.type, line: cover.line, retention, commission: { type: 'fixed', rate: cover.commission } };
  const { retentions: tried, top, ...terms } = cover;
  return { ...terms, retention, limit: top && top - retention };
}

const SHORT = { 'excess-of-loss': 'XL', 'per-event': 'per event', 'quota-share': 'QS' };

export const coverName = (cover: Cover): string => `${cover.line ?? 'All lines'} ${SHORT[cover.type]}`;

export function describe(covers: Cover[], chosen: Combination): string {
  const each = covers.flatMap((cover, c) => {
    const retention = chosen[c];
    if (retention === null) return [];
    return `${coverName(cover)} ${cover.type === 'quota-share' ? percentText(retention) : amountText(retention)}`;
  });
  return each.join(', ') || 'Gross';
}

export function strategyOf(covers: Cover[], chosen: Combination): Strategy {
  return {
    name: describe(covers, chosen).slice(0, LONGEST_NAME),
    treaties: chosen.flatMap((retention, c) => (retention === null ? [] : [treatyOf(covers[c], retention)])),
  };
}
