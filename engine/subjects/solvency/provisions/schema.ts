import { z } from 'zod';
import { spotRatesField } from '#engine/foundation/curves/schema.ts';
import { fromRun, inAnyCurrency } from '#engine/foundation/inputs/links.ts';
import {
  amount,
  amounts,
  analysisSchema,
  choice,
  flag,
  group,
  growthRate,
  rate,
  rates,
  share,
} from '#engine/foundation/inputs/schema.ts';
import { compareWithField, regimeFields, segmentField } from '../regime-schema.ts';

export const provisionsSchema = analysisSchema('technical-provisions', {
  ...regimeFields,
  compareWith: compareWithField,
  cashFlows: amounts('Claim payments', 'Gross and undiscounted, for future years 1, 2, 3…', {
    entry: 'Payment',
    position: 'Year',
    links: [
      ...['reserve', 'reserve-range', 'bootstrap', 'reserve-batch'].map((kind) =>
        fromRun(kind, 'result.annualCashFlows'),
      ),
      fromRun('close', 'result.total.gross.cashFlows', 'gross'),
    ],
  })
    .min(1)
    .max(200),
  spotRates: spotRatesField,
  extrapolate: flag('Extend a short curve', 'At its last forward rate.').optional(),
  timing: choice('Timing', 'When in each year the payments fall.', {
    'mid-year': 'Mid-year',
    'year-end': 'Year end',
  }).default('mid-year'),
  expenseRatio: rate('Claims expenses', 'Over claim payments.', {
    links: [inAnyCurrency(fromRun('reserve', 'result.besideClaims.expenseRatio'))],
  })
    .min(0)
    .default(0),
  inflation: growthRate('Further inflation', 'Beyond what the payments already contain.').default(0),
  premiumProvision: group('Premium provision', 'For cover that has not yet expired.', {
    unearnedPremium: amount('Unearned premium', 'Already received.'),
    futurePremiums: amount('Future premiums', 'Still to be received on bound contracts, within the next year.').default(
      0,
    ),
    lossRatio: rate('Loss ratio', 'On both together.').min(0),
    expenseRatio: rate('Expense ratio', 'On both together, paid in the next year.').min(0).default(0),
    pattern: rates('Payment pattern', 'The share of these claims paid in each future year; it sums to 100%.', {
      entry: 'Share',
      position: 'Year',
    })
      .min(1)
      .max(200),
  }).optional(),
  recoverables: group('Reinsurance recoverables', 'A share of all claims, or amounts on the claims outstanding.', {
    share: share('Ceded share', 'Of claims and of future premiums.').optional(),
    commission: share('Commission', 'On the ceded share of future premiums.').optional(),
    defaultProbability: share('Default probability', 'Of the reinsurer.', { suffix: 'a year' }).default(0),
    lossGivenDefault: share('Loss given default', 'The share that would be lost.').default(0.5),
    cashFlows: amounts('Recoveries', 'For future years 1, 2, 3…', { entry: 'Recovery' }).max(200).optional(),
  }).optional(),
  scr: amount('SCR of the reference undertaking', 'Today’s; it runs off with net claims and expenses.').optional(),
  segment: segmentField.optional(),
  riskMarginPercentage: share(
    'Simplified risk margin',
    'As a share of the net best estimate before future premiums, shown beside the full one.',
  ).optional(),
});

export type ProvisionsInput = z.infer<typeof provisionsSchema>;
