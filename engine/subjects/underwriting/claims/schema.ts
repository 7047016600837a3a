import { z } from 'zod';
import { fromRun, inAnyCurrency } from '#engine/foundation/inputs/links.ts';
import {
  amount,
  choice,
  described,
  group,
  growthRate,
  quantity,
  rate,
  share,
} from '#engine/foundation/inputs/schema.ts';

export const DISTRIBUTIONS = {
  lognormal: 'Lognormal',
  gamma: 'Gamma',
  weibull: 'Weibull',
  pareto: 'Pareto',
  'single-pareto': 'Single-parameter Pareto',
  'lognormal-gpd': 'Lognormal with Pareto tail',
  empirical: 'Empirical',
  truncated: 'Above a threshold',
} as const;

export const FAMILIES = { lognormal: 'Lognormal', gamma: 'Gamma', weibull: 'Weibull' } as const;
export type Family = keyof typeof FAMILIES;

const mean = amount('Mean claim', 'At this year’s prices, before any policy limit.').positive();
const cv = quantity('Claim CV', 'The standard deviation of a claim over its mean.').max(1000);
const limit = amount('Policy limit', 'The most paid on one claim next year; blank for none.').positive().optional();
const scale = amount('Pareto scale', 'At this year’s prices.').positive();
const shape = quantity('Pareto shape', 'α: moments of this order and above do not exist.').min(0.1);
const smallest = amount('Threshold', 'The smallest claim.').positive();
const variant = <const K extends keyof typeof DISTRIBUTIONS, S extends z.ZodRawShape>(name: K, fields: S) =>
  group(DISTRIBUTIONS[name], '', { distribution: z.literal(name), ...fields, limit });

const severitySchema = described(
  z.discriminatedUnion('distribution', [
    variant('lognormal', { mean, cv: cv.min(0) }),
    variant('gamma', { mean, cv: cv.min(0.01) }),
    variant('weibull', { mean, cv: cv.min(0.01) }),
    variant('pareto', {
      shape,
      scale,
      threshold: amount(
        'Threshold',
        'The smallest claim. Equal to the scale, it gives the single-parameter Pareto.',
      ).optional(),
    }),
    variant('single-pareto', { shape, threshold: smallest }),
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
    variant('truncated', {
      family: choice(
        'Family',
        'The distribution of all claims, of which only those above the threshold count.',
        FAMILIES,
      ),
      shape: quantity('Shape', 'The family’s own; for the lognormal, the standard deviation of the logarithm.')
        .min(0.001)
        .max(10_000),
      scale: amount('Scale', 'The family’s own; for the lognormal, the median.').positive(),
      threshold: smallest,
    }),
  ]),
  'Claim size',
  'The distribution of one claim.',
  {
    links: [
      fromRun('claims-fit', 'result.best', 'best fit'),
      ...Object.entries(DISTRIBUTIONS)
        .filter(([name]) => name !== 'truncated')
        .map(([name, title]) => fromRun('claims-fit', `result.severities.${name}`, title)),
    ].map((offer) => ({ ...offer, keeps: ['limit'] })),
  },
);

/** What a line of business has in every model. */
export const claimFields = {
  expectedClaims: quantity('Expected claims', 'This year’s number of claims.', {
    links: [inAnyCurrency(fromRun('claims-fit', 'result.frequency.expectedClaims'))],
  })
    .positive()
    .max(1e9),
  structureSd: rate('Frequency volatility', 'How far a year’s claim frequency may stray (σq); 0 is plain Poisson.', {
    aliases: ['σq'],
    links: [inAnyCurrency(fromRun('claims-fit', 'result.frequency.structureSd'))],
  })
    .min(0)
    .max(3)
    .default(0),
  severity: severitySchema,
  growth: growthRate('Growth', 'Real growth of the number of claims.').default(0),
  inflation: growthRate('Inflation', 'Growth of the claim size.').default(0),
};

export type SeveritySpec = z.infer<typeof severitySchema>;
