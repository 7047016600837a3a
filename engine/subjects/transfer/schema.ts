import { z } from 'zod';
import { spotRatesField } from '#engine/foundation/curves/schema.ts';
import { fromRun, inAnyCurrency } from '#engine/foundation/inputs/links.ts';
import {
  amount,
  amounts,
  analysisSchema,
  choice,
  described,
  group,
  growthRate,
  label,
  level,
  quantity,
  rate,
  rows,
  share,
  simulationFields,
} from '#engine/foundation/inputs/schema.ts';
import { counterpartiesField } from '../solvency/default/counterparties.ts';
import { positionField } from '../solvency/position/linked.ts';

const { creditQualityStep, collateral } = counterpartiesField.element.shape;
const persistence = (help: string) => quantity('Autocorrelation', help).min(-1).max(1).default(0);
const speed = quantity('Settlement speed', '1.25 pays in four years what the pattern pays in five; 0.8 is slower.')
  .min(0.2)
  .max(5);

const bookSchema = group(
  'Real book',
  'Expected future payments, in place of claim counts and a pattern.',
  {
    origins: rows(
      'Payments',
      'By origin.',
      z.strictObject({
        origin: label('Origin', 'Its label.'),
        payments: amounts('Payments', 'By future year.').max(200),
      }),
      { entry: 'Origin' },
    ).min(1),
    cv: rate('Reserve CV', 'The reserve’s own uncertainty, as one lognormal factor on all payments.')
      .min(0)
      .max(10)
      .optional(),
  },
  {
    // A run's payments already hold their inflation, and its CV their uncertainty.
    links: ['reserve', 'reserve-range', 'bootstrap'].map((kind) => ({
      ...fromRun(kind, 'result.book'),
      replaces: ['pattern', 'expectedClaims', 'meanClaim', 'growth', 'structure', 'inflation'],
    })),
  },
);

const scenarioSchema = z.strictObject({
  name: label('Scenario', 'Its name. A blank cell keeps the base value.'),
  speed: speed.optional(),
  inflationMean: growthRate('Inflation', 'Its mean.').optional(),
  inflationSd: share('Inflation sd', 'Of its yearly shock.').optional(),
  structureSd: share('Structure sd', 'Of its yearly shock.').optional(),
  rateShift: rate('Rate shift', 'Added to the force of interest.').min(-1).max(1).optional(),
  rateVolatility: share('Rate volatility', 'Of the discount process.').optional(),
});

export const transferSchema = analysisSchema('loss-portfolio-transfer', {
  book: bookSchema.optional(),
  expectedClaims: quantity('Expected claims', 'Of the base origin. Blank with a real book.').positive().optional(),
  meanClaim: amount('Mean claim', 'At today’s prices.').positive().optional(),
  growth: growthRate('Growth', 'Of the number of claims from one origin to the next.').default(0),
  pattern: described(
    z.array(z.number().min(0)).min(2).max(100),
    'Payment pattern',
    'The share paid in each development year, from year 0; it sums to 100%.',
    { unit: 'percent', entry: 'Share' },
  ).optional(),
  speed: speed.default(1),
  timing: choice('Timing', 'Blank is mid-year for a real book, as in its provisions, and year end for a pattern.', {
    'mid-year': 'Mid-year',
    'year-end': 'Year end',
  }).optional(),
  structure: group('Structure', 'An autoregressive factor on each origin’s payments.', {
    persistence: persistence('The part of last year’s deviation that remains.'),
    sd: share('Structure sd', 'Of its yearly shock.').default(0),
    past: choice('Its past', 'The factor’s path up to the valuation date. Blank is unknown.', {
      known: 'Known: it starts at its mean',
      unknown: 'Unknown: it is drawn too',
    }).optional(),
  }).prefault({}),
  inflation: group('Inflation', 'On a real book, only what its payments do not already contain.', {
    mean: growthRate('Mean inflation', 'Also the first year’s.').default(0),
    persistence: persistence('The part of last year’s deviation that remains.'),
    sd: share('Inflation sd', 'Of its yearly shock.').default(0),
    floor: growthRate('Floor', 'The lowest inflation; none if blank.').optional(),
  }).prefault({}),
  discount: group('Discounting', 'A flat force of interest or a curve, with an Ornstein-Uhlenbeck disturbance.', {
    force: rate('Force of interest', 'δ. Blank with a curve or a position.', { suffix: 'a year' })
      .min(-1)
      .max(1)
      .optional(),
    reversion: quantity('Speed of reversion', 'Of the disturbance.', { suffix: 'a year' }).min(0).max(100).default(0),
    volatility: share('Rate volatility', 'Of the disturbance.').default(0),
    spotRates: spotRatesField.optional(),
  }).prefault({}),
  claimNoise: group('Claim-count and claim-size noise', 'Each year’s payment as a compound Poisson sum.', {
    cv: quantity('Claim CV', 'Of one claim; needs the mean claim.').min(0).max(100),
  }).optional(),
  cover: group('Cover', 'Blank terms transfer everything. An attachment makes an adverse development cover.', {
    share: share('Ceded share', 'Of the payments in the layer.').positive().default(1),
    attachment: amount('Attachment', 'On cumulative undiscounted future payments.').default(0),
    limit: amount('Limit', 'Above the attachment; none if blank.').positive().optional(),
    premium: amount('Quoted premium', 'Blank takes the premium at the first cost of capital.').optional(),
    additionalPremium: amount(
      'Additional premium',
      'Due only if the cover pays. It raises the 2027 factor, and is in no other figure.',
    ).optional(),
  }).prefault({}),
  solvency: positionField.optional(),
  covered: rows(
    'Lines covered',
    'Of the position, net of their reinsurance; none is all of them. Their payments and its curve are used unless you give others.',
    z.strictObject({ name: label('Line', 'Of the position.', { namesFrom: 'solvency.close.lines' }) }),
    { entry: 'Line' },
  ).optional(),
  reserveCv: rate('CV', 'Of those lines’ reserve, to the end of its run-off. Blank takes the standard formula’s σ.', {
    links: ['reserve', 'reserve-range', 'bootstrap'].map((kind) => inAnyCurrency(fromRun(kind, 'result.book.cv'))),
  })
    .min(0)
    .max(10)
    .optional(),
  reinsurer: group('Reinsurer', 'For the position’s counterparty default risk.', {
    name: label('Reinsurer’s name', 'One that the position already has is counted with it.').optional(),
    creditQualityStep,
    collateral,
  }).optional(),
  percentile: level('Premium percentile', 'For the percentile premium.').default(0.95),
  costOfCapital: described(
    z.array(z.number().min(0).max(1)).min(1).max(10),
    'Cost of capital',
    'Each rate gives a premium.',
    { unit: 'percent', widget: 'inline' },
  ).default([0.06]),
  expenseLoading: share('Expense loading', 'Added to each premium, as a share of the best estimate.').default(0),
  scenarios: rows('Scenarios', 'Run beside the base on the same random numbers.', scenarioSchema, { entry: 'Scenario' })
    .max(20)
    .optional(),
  ...simulationFields,
});

export type Transfer = z.infer<typeof transferSchema>;
export type Scenario = z.infer<typeof scenarioSchema>;

/** When in each year the payments fall, as a part of it. */
export function paymentDay({ timing, book }: Transfer): number {
  return (timing ?? (book ? 'mid-year' : 'year-end')) === 'mid-year' ? 0.5 : 1;
}
