import { z } from 'zod';
import { fromItem, fromRun, inAnyCurrency } from '#engine/foundation/inputs/links.ts';
import {
  amount,
  analysisSchema,
  described,
  flag,
  group,
  growthRate,
  label,
  quantity,
  rate,
  rows,
  share,
  signedAmount,
  whole,
} from '#engine/foundation/inputs/schema.ts';
import { ownerFields } from '../../close/owner.ts';
import { reinsuranceSchema } from '../reinsurance/schema.ts';

const yearly = { suffix: 'a year' };
const LONGEST_PLAN = 10;

const investments = group(
  'Investments',
  'Blank takes the holdings and the curve. The mix is kept as the assets grow.',
  {
    equityShare: share('Equities and property', 'Their share, with funds. The rest is bonds and cash.').optional(),
    equityReturn: rate('Their return', 'Expected. Blank is 4 points over the one-year rate.', yearly)
      .min(-0.5)
      .max(1)
      .optional(),
    equityVolatility: rate('Their volatility', 'Blank loses their standard-formula charge once in 200 years.', yearly)
      .min(0.001)
      .max(1)
      .optional(),
    bondYield: rate('Yield of bonds and cash', 'Blank is the curve at their duration.', yearly)
      .min(-0.1)
      .max(1)
      .optional(),
    bondDuration: quantity('Their duration', 'Modified.', { suffix: 'years' }).min(0).max(50).optional(),
    rateVolatility: rate('Volatility of rates', 'Of the short rate, in points. Blank is 1.', yearly)
      .min(0)
      .max(0.05)
      .optional(),
    spreadVolatility: rate(
      'Volatility from spreads',
      'Of the value of bonds and cash. Blank loses their spread, concentration and currency charges once in 200 years.',
      yearly,
    )
      .min(0)
      .max(0.5)
      .optional(),
  },
);

const stress = z.strictObject({
  name: label('Stress', 'Its name in the report.'),
  returnPeriod: quantity('Bad year, 1 in', 'The underwriting year that is this rare.').min(2).max(1000).optional(),
  lossRatio: rate('Loss ratio', 'Points of net premium, in every year.').min(-1).max(10).optional(),
  reserves: rate('Reserves', 'The rise of the claims outstanding, gross and ceded.').min(-1).max(10).optional(),
  equities: rate('Equities', 'The change of equities and property: negative for a fall.').min(-1).max(10).optional(),
  rates: rate('Rates', 'A lasting move, in points.').min(-0.1).max(0.1).optional(),
  loss: signedAmount('Other loss', 'Net, before tax.').optional(),
});

export const USUAL_STRESSES: Stress[] = [
  { name: 'A 1-in-200 underwriting year', returnPeriod: 200 },
  { name: 'Loss ratio up 3 points', lossRatio: 0.03 },
  { name: 'Reserves up 10%', reserves: 0.1 },
  { name: 'Equities and property down 30%', equities: -0.3 },
  { name: 'Rates up 1 point', rates: 0.01 },
];

export const planSchema = analysisSchema('capital-plan', {
  reinsurance: described(
    reinsuranceSchema,
    'Reinsurance',
    'Next year’s lines and programmes, with the solvency position.',
    { widget: 'portfolio', links: [fromItem('reinsurance'), fromRun('reinsurance', 'input')] },
  ),
  programme: label('Programme', 'Blank is the chosen one, or else the expiring.', {
    namesFrom: 'reinsurance.strategies',
  }).optional(),
  years: whole('Horizon', 'From the close.', { suffix: 'years' }).min(1).max(LONGEST_PLAN).default(5),
  growth: growthRate('Growth', 'Of premiums, claims and treaties after the first year, inflation included.')
    .max(1)
    .default(0),
  targetRatio: rate('Target ratio', 'The solvency ratio that the board means to keep.').min(1).max(10).default(1.25),
  taxRate: share('Tax rate', 'Losses are carried forward. Blank is the solvency position’s.').optional(),
  payout: share('Dividends', 'Of a year’s profit after tax.').default(0),
  holdsTarget: flag(
    'Dividends keep the target',
    'A dividend is cut as far as it would take the ratio under the target.',
  ).default(true),
  otherExpenses: signedAmount(
    'Other expenses',
    'That no line bears, with interest on debt and the cost of covers that stay. Negative for income.',
    yearly,
  ).default(0),
  changes: rows(
    'Year by year',
    'Where a year differs from the rest.',
    z.strictObject({
      year: whole('Plan year', 'From 1.').min(1).max(LONGEST_PLAN),
      growth: growthRate('Growth', 'Over the year before.').max(1).optional(),
      lossRatio: rate('Loss ratio', 'Points of net premium, above next year’s.').min(-1).max(10).optional(),
      dividend: amount('Dividend', 'In place of the share of profit.').optional(),
      newCapital: amount('New capital', 'Paid in at the end of the year, as tier 1.').optional(),
    }),
    { entry: 'Year' },
  ).optional(),
  investments: investments.optional(),
  reserveVolatility: rate(
    'Reserve volatility',
    'The one-year standard deviation over the net reserve. Blank is the standard formula’s.',
    { links: [inAnyCurrency(fromRun('reserve-margin', 'result.oneYearCv'))] },
  )
    .min(0)
    .max(2)
    .optional(),
  reserveCorrelation: quantity(
    'Correlation with underwriting',
    'Of the reserves’ run-off. The standard formula has 0.5.',
  )
    .min(-1)
    .max(1)
    .default(0.5),
  stresses: rows('Stresses', 'Each happens in the first year, on top of the plan.', stress, { entry: 'Stress' })
    .max(20)
    .default(USUAL_STRESSES),
  ...ownerFields,
});

export type Stress = z.infer<typeof stress>;
export type PlanInput = z.infer<typeof planSchema>;
