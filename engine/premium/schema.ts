import { z } from 'zod';
import { fromItem, fromRun } from '../analysis/links.ts';
import {
  amount,
  analysisSchema,
  choice,
  correlationMatrix,
  described,
  flag,
  group,
  growthRate,
  label,
  levels,
  quantity,
  rate,
  rows,
  share,
  simulationFields,
} from '../analysis/schema.ts';
import { strategySchema } from '../reinsurance/schema.ts';
import { SEGMENT_NAMES } from '../solvency/segments.ts';

export const DISTRIBUTIONS = {
  lognormal: 'Lognormal',
  gamma: 'Gamma',
  weibull: 'Weibull',
  pareto: 'Pareto',
  'lognormal-gpd': 'Lognormal with Pareto tail',
  empirical: 'Empirical',
} as const;

const mean = amount('Mean claim', 'At this year’s prices, before any policy limit.').positive();
const cv = quantity('Claim CV', 'The standard deviation of a claim over its mean.').max(1000);
const limit = amount('Policy limit', 'The most paid on one claim next year; blank for none.').positive().optional();
const scale = amount('Pareto scale', 'At this year’s prices.').positive();
const variant = <const K extends keyof typeof DISTRIBUTIONS, S extends z.ZodRawShape>(name: K, shape: S) =>
  group(DISTRIBUTIONS[name], '', { distribution: z.literal(name), ...shape, limit });

const severitySchema = described(
  z.discriminatedUnion('distribution', [
    variant('lognormal', { mean, cv: cv.min(0) }),
    variant('gamma', { mean, cv: cv.min(0.01) }),
    variant('weibull', { mean, cv: cv.min(0.01) }),
    variant('pareto', {
      shape: quantity('Pareto shape', 'α: moments of this order and above do not exist.').min(0.1),
      scale,
      threshold: amount(
        'Threshold',
        'The smallest claim. Equal to the scale, it gives the single-parameter Pareto.',
      ).optional(),
    }),
    variant('lognormal-gpd', {
      mean,
      cv: cv.positive(),
      threshold: amount('Threshold', 'Where the generalised Pareto tail takes over.').positive(),
      tailIndex: quantity('Tail index', 'ξ: 0 is exponential; moments from order 1/ξ do not exist.').min(0).max(10),
      scale,
      tailProbability: share(
        'Tail probability',
        'The share of claims above the threshold; the lognormal’s own if blank.',
      )
        .gt(0)
        .lt(1)
        .optional(),
    }),
    variant('empirical', {
      claims: described(z.array(z.number().positive().max(1e30)).min(1), 'Claims', 'Each is equally likely.', {
        unit: 'amount',
      }),
    }),
  ]),
  'Claim size',
  'The distribution of one claim.',
  {
    links: [
      fromRun('claims-fit', 'result.best', 'best fit'),
      ...Object.entries(DISTRIBUTIONS).map(([name, title]) =>
        fromRun('claims-fit', `result.severities.${name}`, title),
      ),
    ],
  },
);

/** What a line of business has in every model. */
export const claimFields = {
  expectedClaims: quantity('Expected claims', 'This year’s number of claims.', {
    links: [fromRun('claims-fit', 'result.frequency.expectedClaims')],
  })
    .positive()
    .max(1e9),
  structureSd: rate('σq', 'The standard deviation of the year’s claim frequency level; 0 is plain Poisson.', {
    links: [fromRun('claims-fit', 'result.frequency.structureSd')],
  })
    .min(0)
    .max(3)
    .default(0),
  severity: severitySchema,
  growth: growthRate('Growth', 'Real growth of the number of claims.').default(0),
  inflation: growthRate('Inflation', 'Growth of the claim size.').default(0),
};

export const safetyLoading = rate('Safety loading', 'On expected claims; negative if the line is underpriced.').gt(-1);

const expense = (name: string) =>
  group(name, '', {
    ratio: share(`${name} ratio`, 'Expected expenses over premium.').default(0),
    sd: share(`${name} sd`, 'Their standard deviation over premium.').default(0),
  }).prefault({});

const lineSchema = z.strictObject({
  name: label('Line', 'Treaties refer to it by this name.'),
  ...claimFields,
  safetyLoading: safetyLoading.default(0),
  expenses: group('Expenses', '', { management: expense('Management'), acquisition: expense('Acquisition') }).prefault(
    {},
  ),
  segment: choice(
    'Solvency II segment',
    'For the correlation preset and the standard formula.',
    SEGMENT_NAMES,
  ).optional(),
});

const dependenceSchema = group('Dependence', 'How the lines’ gross annual claims move together.', {
  copula: choice('Copula', 'Student and survival Clayton make bad years coincide more.', {
    independent: 'Independent',
    comonotonic: 'Comonotonic',
    gaussian: 'Gaussian',
    student: 'Student',
    'survival-clayton': 'Survival Clayton',
  }),
  degreesOfFreedom: quantity('Degrees of freedom', 'Fewer give stronger tail dependence.', {
    when: { copula: ['student'] },
  })
    .min(1)
    .max(1000)
    .optional(),
  theta: quantity('θ', 'Kendall’s τ is θ / (θ + 2).', { when: { copula: ['survival-clayton'] } })
    .min(0.001)
    .max(30)
    .optional(),
  correlation: correlationMatrix('lines').optional(),
  interpolateWithLoadings: flag(
    'Interpolate with safety loadings',
    'As Savelli (2006): the loadings are added to each SCR inside the square root.',
  ).optional(),
});

export const premiumSchema = analysisSchema('premium-risk', {
  lines: rows('Lines', 'One row for each line of business.', lineSchema, { entry: 'Line' }).min(1).max(100),
  dependence: dependenceSchema.default({ copula: 'independent' }),
  strategies: rows(
    'Strategies',
    'Rival reinsurance programmes, all applied to the same simulated years.',
    strategySchema,
    { widget: 'cards', entry: 'Strategy' },
  )
    .max(50)
    .optional(),
  levels: levels.default([0.995]),
  ...simulationFields,
});

export const portfolioField = described(premiumSchema, 'Portfolio', 'Its lines, dependence and strategies.', {
  widget: 'portfolio',
  links: [fromItem('premium-risk'), fromRun('premium-risk', 'input')].map((offer) => ({
    ...offer,
    replaces: ['line'],
  })),
});

export type SeveritySpec = z.infer<typeof severitySchema>;
export type LineInput = z.infer<typeof lineSchema>;
export type Dependence = z.infer<typeof dependenceSchema>;
export type Portfolio = z.infer<typeof premiumSchema>;
