import { z } from 'zod';
import {
  analysisSchema,
  described,
  flag,
  group,
  levels,
  quantity,
  rate,
  rows,
  share,
  simulationFields,
  whole,
} from '#engine/foundation/inputs/schema.ts';
import { singleLineFields } from '../single-line.ts';

const yearly = { suffix: 'a year' };

export const investmentSchema = group('Investments', 'A constant mix, rebalanced every year.', {
  equityShare: share('Equity share', 'The rest is in the bond ladder.'),
  correlation: quantity('Equity and rate correlation', 'Between their Brownian motions.').min(-1).max(1).default(0),
  equity: group('Equities', 'A geometric Brownian motion.', {
    drift: rate('Drift', 'The expected return, continuously compounded.', yearly).min(-1).max(1),
    volatility: rate('Volatility', 'Of the index.', yearly).min(0).max(2),
  }),
  rates: group('Short rate', 'A Cox-Ingersoll-Ross process.', {
    initial: share('Initial rate', 'Today’s short rate.', yearly),
    mean: share('Long-run mean', 'To which the rate is drawn: θ.', yearly),
    speed: quantity('Speed of reversion', 'How fast it is drawn there: κ.', yearly).positive().max(20),
    volatility: share('Rate volatility', 'Multiplies the root of the rate.', yearly),
    marketPriceOfRisk: quantity('Market price of risk', 'λ: bonds are priced at speed κ + λ.')
      .min(-20)
      .max(20)
      .default(0),
  }),
  bonds: rows(
    'Bond ladder',
    'Zero-coupon bonds; the weights sum to 100%.',
    z.strictObject({
      maturity: quantity('Maturity', 'In years, at least 1.', { suffix: 'years' }).min(1).max(100),
      weight: share('Weight', 'Its part of the bond portfolio.'),
    }),
    { entry: 'Bond' },
  ).min(1),
});

const tried = (title: string, entry: z.ZodNumber, unit: 'percent' | 'number') =>
  described(z.array(entry).max(20), title, 'The values to try.', { unit, widget: 'inline' }).optional();

const sensitivitySchema = group('Sensitivities', 'Each value is a further run on the same random numbers.', {
  equityShare: tried('Equity share', z.number().min(0).max(1), 'percent'),
  expectedClaims: tried('Expected claims', z.number().positive().max(1e9), 'number'),
  claimCv: tried('Claim CV', z.number().min(0.01).max(1000), 'number'),
  structureSd: tried('Frequency volatility', z.number().min(0).max(3), 'percent'),
  lossReserveRatio: tried('Loss reserve ratio', z.number().min(0), 'percent'),
  growth: tried('Growth', z.number().gt(-1).max(10), 'percent'),
});

export const projectionSchema = analysisSchema('projection', {
  line: group('Line', 'The insurer’s one line of business.', singleLineFields),
  profitPerSd: quantity(
    'Profit per standard deviation',
    'b: leave the safety loading blank, and it is solved so that the profit above the risk-free return is b standard deviations.',
  )
    .min(0)
    .max(10)
    .optional(),
  lossReserveRatio: rate('Loss reserve', 'δ, over premium.').min(0).default(0),
  premiumReserveRatio: rate('Premium reserve', 'ξ, over premium.').min(0).default(0),
  chargePremiumReserveGrowth: flag(
    'Charge the growth of the premium reserve',
    'As Savelli and Ballotta write their equation.',
  ).default(true),
  initialCapitalRatio: rate('Initial capital', 'Over this year’s premium.').default(0),
  taxRate: share('Tax rate', 'On a year’s profit; a loss is not carried forward.').default(0),
  dividendRate: share('Dividend rate', 'On the profit after tax.').default(0),
  investment: investmentSchema,
  sensitivities: sensitivitySchema.optional(),
  years: whole('Horizon', 'The number of years projected.', { suffix: 'years' }).min(1).max(50),
  levels: levels.default([0.995]),
  ...simulationFields,
});

export type Investment = z.infer<typeof investmentSchema>;
export type Projection = z.infer<typeof projectionSchema>;
export type Sensitivity = keyof z.infer<typeof sensitivitySchema>;
