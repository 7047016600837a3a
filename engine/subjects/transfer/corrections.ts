import type { Correction } from '#engine/foundation/replay/correction.ts';
import type { Transfer } from './schema.ts';

export const TRANSFER_CORRECTIONS: Correction[] = [
  {
    id: 'transfer-timing',
    version: '1.2.0',
    kinds: ['loss-portfolio-transfer'],
    title: 'A real book is paid at mid-year',
    why: 'A transfer paid a real book at year end, and its technical provisions at mid-year, so one book had two best estimates. Timing “Year end” gives the earlier figures. In a year of net receipts, the SCR now runs off with the outgo alone.',
    figures: [
      'origins',
      'total',
      'ceded',
      'cashFlows',
      'capital',
      'cedant',
      'expenses',
      'percentilePremium',
      'percentilePremiumError',
      'percentilePrice',
      'costOfCapital',
      'histogram',
    ],
    touches: ({ book }: Transfer) => book !== undefined,
  },
];
