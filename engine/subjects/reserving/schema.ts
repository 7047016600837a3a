import { z } from 'zod';
import { fromRun, inAnyCurrency } from '#engine/foundation/inputs/links.ts';
import {
  choice,
  comment,
  described,
  flag,
  group,
  quantity,
  rate,
  rows,
  share,
  whole,
} from '#engine/foundation/inputs/schema.ts';

export const AVERAGES = {
  volume: 'Volume-weighted',
  simple: 'Simple',
  regression: 'Regression',
  geometric: 'Geometric',
} as const;
export const TAIL_CURVES = {
  exponential: 'Exponential',
  'inverse-power': 'Inverse power',
  weibull: 'Weibull',
  bondy: 'Bondy',
} as const;
export const METHODS = {
  'chain-ladder': 'Chain-Ladder',
  'expected-loss-ratio': 'Expected loss ratio',
  'bornhuetter-ferguson': 'Bornhuetter-Ferguson',
  benktander: 'Benktander',
  'cape-cod': 'Cape Cod',
} as const;

export type Average = keyof typeof AVERAGES;
export type TailCurve = keyof typeof TAIL_CURVES;
export type MethodName = keyof typeof METHODS;

export const originIndex = whole('Origin index', 'Counted from 0, oldest first.', { widget: 'origin' }).min(0);
const ageIndex = whole('Age index', 'The step from this age to the next, counted from 0.', { widget: 'step' }).min(0);
const factor = (title: string, help: string): z.ZodNumber => quantity(title, help, { unit: 'factor' }).positive();

const averaging = {
  average: choice('Average', 'How link ratios are weighted.', AVERAGES).optional(),
  lastN: whole('Latest ratios', 'Use only this many of the latest link ratios at each age; blank for all.')
    .min(1)
    .optional(),
  dropHighLow: flag('Without highest and lowest', 'Drop one of each, where three or more ratios remain.').optional(),
  minRatio: quantity('Lowest ratio', 'Link ratios below it are left out.', {
    unit: 'factor',
    drawer: 'Bounds and floor',
  }).optional(),
  maxRatio: quantity('Highest ratio', 'Link ratios above it are left out.', {
    unit: 'factor',
    drawer: 'Bounds and floor',
  }).optional(),
  floorAtOne: flag('Floor at 1', 'An average below 1 is raised to 1.', { drawer: 'Bounds and floor' }).optional(),
};

export const developmentSchema = group(
  'Development',
  'How the age-to-age factors and the tail are selected.',
  {
    ...averaging,
    exclude: rows(
      'Excluded ratios',
      'Link ratios left out of averages and variances.',
      z.strictObject({ origin: originIndex, age: ageIndex, comment }),
    ).optional(),
    select: rows(
      'Selections by age',
      'Replace the general rule at one age, by another average, the benchmark or a typed factor.',
      z.strictObject({
        age: ageIndex,
        ...averaging,
        benchmark: flag('Benchmark', 'Take the benchmark’s factor.').optional(),
        factor: factor('Typed factor', 'Replaces the average.').optional(),
        comment,
      }),
    ).optional(),
    pattern: group(
      'Borrowed pattern',
      'Another triangle’s selected factors and tail.',
      {
        factors: described(z.array(z.number()), 'Factors', 'Age to age.', { unit: 'factor' }),
        tail: factor('Tail', 'Beyond the last factor.').default(1),
        firstAge: whole('First age', 'Must match this triangle.', { suffix: 'months' }).optional(),
        stepMonths: whole('Development period', 'Must match this triangle.', { suffix: 'months' }).optional(),
      },
      { links: [inAnyCurrency(fromRun('reserve', 'result.pattern'))] },
    ).optional(),
    benchmark: group(
      'Benchmark',
      'One more row of factors to pick from. It counts only at the ages where it is picked.',
      {
        factors: described(z.array(z.number().positive().nullable()), 'Factors', 'Age to age.', { unit: 'factor' }),
        tail: factor('Tail', 'Only shapes the curve between its ages.').optional(),
        firstAge: whole('First age', 'This triangle’s if blank.', { suffix: 'months' }).min(1).optional(),
        stepMonths: whole('Development period', 'This triangle’s if blank.', { suffix: 'months' }).min(1).optional(),
      },
      { links: [inAnyCurrency(fromRun('reserve', 'result.pattern'))] },
    ).optional(),
    tail: described(
      z.union([z.number().positive(), z.enum(Object.keys(TAIL_CURVES) as [TailCurve])]),
      'Tail',
      'A factor, or a curve to fit: exponential, inverse-power, weibull or bondy.',
      { unit: 'factor', labels: TAIL_CURVES },
    ).optional(),
    tailFit: group('Tail fit', 'The points and reach of a fitted tail.', {
      exclude: described(z.array(z.int().min(0)), 'Ages left out', 'Indices of factors left out of the fit.', {
        unit: 'count',
        widget: 'inline',
      }).optional(),
      years: whole('Length of the tail', 'How far the curve is followed beyond the triangle; 100 if blank.', {
        suffix: 'years',
      })
        .min(1)
        .max(200)
        .optional(),
      attachAt: whole('Attached at', 'The curve replaces the factors from this age on; blank for none of them.', {
        suffix: 'months',
      })
        .min(1)
        .optional(),
      comment,
    }).optional(),
    comment,
  },
  { links: [inAnyCurrency(fromRun('reserve', 'input.development'))] },
);

export const lastVarianceField = choice('Last variance', 'How a variance is found where only one ratio exists.', {
  mack: 'Mack’s rule',
  'log-linear': 'Log-linear',
});

export const mackSchema = group('Mack', 'Settings of the standard error.', {
  lastVariance: lastVarianceField.optional(),
  tailStandardError: quantity('Tail standard error', 'Of the tail factor; estimated if blank.').min(0).optional(),
  tailSigma: quantity('Tail σ', 'The tail’s process parameter; estimated if blank.').min(0).optional(),
});

export const methodSchema = group(
  'Method',
  'The method for origins that have no blend, and the parameters of all methods.',
  {
    name: choice('Method', 'Exposure methods need premiums.', METHODS).default('chain-ladder'),
    lossRatio: described(
      z.union([z.number().min(0), z.array(z.number().min(0))]),
      'Expected loss ratio',
      'One for all origins, or one for each.',
      { unit: 'percent' },
    ).optional(),
    onLevel: described(
      z.array(z.number().positive()),
      'On-level factors',
      'One for each origin, bringing its premium to a common level of rates.',
      { unit: 'factor' },
    ).optional(),
    iterations: whole('Benktander iterations', '1 is Bornhuetter-Ferguson; 2 if blank.').min(1).max(1000).optional(),
    trend: rate('Cape Cod trend', 'Yearly growth of the loss ratio; none if blank.', { suffix: 'a year' })
      .gt(-1)
      .optional(),
    decay: share('Cape Cod decay', 'The weight of a neighbouring origin; 100% if blank.').optional(),
    comment,
  },
);

export type Development = z.infer<typeof developmentSchema>;
export type Averaging = Pick<Development, keyof typeof averaging>;
export type MackSettings = z.infer<typeof mackSchema>;
export type Method = z.infer<typeof methodSchema>;
