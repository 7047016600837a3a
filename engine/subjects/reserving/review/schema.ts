import { z } from 'zod';
import { fromItem, fromRun, inAnyCurrency } from '#engine/foundation/inputs/links.ts';
import {
  amounts,
  analysisSchema,
  choice,
  comment,
  described,
  flag,
  group,
  label,
  levels,
  quantity,
  rate,
  rows,
  share,
  signedAmount,
  whole,
} from '#engine/foundation/inputs/schema.ts';
import { triangleField } from '#engine/foundation/triangle/schema.ts';
import { expectedFields } from '../expected/schema.ts';
import { expenseFields } from '../expenses/schema.ts';
import { developmentSchema, mackSchema, type MethodName, METHODS, methodSchema, originIndex } from '../schema.ts';
import { adjustmentsSchema, outlooksSchema, TEXTBOOK, type TextbookName } from '../textbook/schema.ts';

export type Basis = MethodName | `incurred-${MethodName}` | 'munich-paid' | 'munich-incurred' | TextbookName;

/** Every ultimate that a blend can weigh. */
export const BASES = {
  ...METHODS,
  ...Object.fromEntries(Object.entries(METHODS).map(([name, title]) => [`incurred-${name}`, `Incurred ${title}`])),
  'munich-paid': 'Munich paid',
  'munich-incurred': 'Munich incurred',
  ...TEXTBOOK,
} as Record<Basis, string>;

const weightFields = Object.entries(BASES).map(([basis, title]) => [
  basis,
  rate(title, 'Its weight in the selected ultimate.').min(0).optional(),
]);
const weights = z.strictObject(Object.fromEntries(weightFields) as Record<Basis, z.ZodOptional<z.ZodNumber>>);
const factors = (title: string): z.ZodArray<z.ZodNumber> =>
  amounts(title, 'Age to age, with the tail’s run-off.', { unit: 'factor' });

const standing = {
  age: whole('Age index', 'Of the latest cell.'),
  elapsed: quantity('Period elapsed', 'Below 1 on a short diagonal.'),
  latest: signedAmount('Latest', 'Cumulative.'),
};

const exposureSchema = group('Exposure', 'For an origin period that is still open.', {
  period: choice('Origin periods', 'Blank is accident periods.', {
    accident: 'Accident periods',
    underwriting: 'Underwriting periods, of annual policies',
  }).optional(),
  premium: choice('Premium of an open period', 'Premium to date is scaled up to the whole period.', {
    whole: 'The whole period’s',
    'to-date': 'Earned to date',
  }).optional(),
  earned: rows(
    'Shares earned',
    'In place of the share by time.',
    z.strictObject({
      origin: originIndex,
      share: share('Share earned', 'Of the whole period’s exposure.').positive(),
      comment,
    }),
  ).optional(),
});

export const priorSchema = group(
  'Prior review',
  'Last period’s run, for actual against expected and the analysis of change.',
  {
    firstAge: whole('First age', 'Of the prior triangle.', { suffix: 'months' }),
    stepMonths: whole('Development period', 'Of the prior triangle.', { suffix: 'months' }),
    ages: whole('Ages', 'The prior triangle’s number of ages.'),
    factors: factors('Factors'),
    incurredFactors: factors('Incurred factors').optional(),
    method: methodSchema,
    origins: rows(
      'Origins',
      'As they then stood.',
      z.strictObject({
        origin: label('Origin', 'Matched by label.'),
        ...standing,
        ultimate: signedAmount('Ultimate', 'As selected.'),
        lossRatio: rate('Expected loss ratio', 'As selected.').optional(),
        onLevel: quantity('On-level factor', 'As selected.', { unit: 'factor' }).positive().optional(),
        weights: weights.optional(),
        typed: flag('Typed', 'The ultimate was typed.').optional(),
        earned: share('Share earned', 'Of a period that was still open.').optional(),
        incurred: group('Incurred', 'As it then stood.', standing, { widget: 'hidden' }).optional(),
        outlooks: outlooksSchema.optional(),
      }),
    ),
  },
  { links: [fromRun('reserve', 'result.basis')] },
);

export const reserveSchema = analysisSchema('reserve', {
  triangle: triangleField('Triangle', 'The amounts to project: paid claims, if incurred is given too.'),
  development: developmentSchema.optional(),
  mack: mackSchema.optional(),
  premium: described(
    z.array(z.number().nullable()),
    'Premium',
    'One amount for each origin; by default the triangle’s own.',
    { unit: 'amount' },
  ).optional(),
  typedPremiums: rows(
    'Typed premiums',
    'For one origin. The others still follow the triangle.',
    z.strictObject({ origin: originIndex, amount: signedAmount('Premium', 'In place of the triangle’s.'), comment }),
  ).optional(),
  method: methodSchema.optional(),
  ...expectedFields,
  incurred: group('Incurred', 'Incurred claims of the same business.', {
    triangle: triangleField('Incurred triangle', 'Paid plus case reserves; origins are matched by label.'),
    development: developmentSchema.optional(),
  }).optional(),
  counts: group('Claim counts', 'Numbers of claims of the same business.', {
    triangle: triangleField(
      'Claim count triangle',
      'Reported claims, for average cost and frequency; origins are matched by label.',
      { links: [inAnyCurrency(fromItem('triangle'))] },
    ),
  }).optional(),
  closed: group('Closed counts', 'Numbers of closed claims of the same business.', {
    triangle: triangleField(
      'Closed count triangle',
      'Beside reported counts, for frequency-severity and Berquist-Sherman.',
      { links: [inAnyCurrency(fromItem('triangle'))] },
    ),
  }).optional(),
  adjustments: adjustmentsSchema.optional(),
  blend: rows(
    'Selection by origin',
    'For one origin, weights on the methods’ ultimates, or a typed ultimate.',
    z.strictObject({
      origin: originIndex,
      weights: weights.optional(),
      ultimate: signedAmount('Typed ultimate', 'In place of weights.').optional(),
      comment,
    }),
  ).optional(),
  byMaturity: rows(
    'Rules by maturity',
    'Weights for the youngest origins, whichever they are. Where rules overlap, the narrower counts.',
    z.strictObject({ youngest: whole('Youngest origins', 'How many.').min(1), weights, comment }),
  ).optional(),
  exposure: exposureSchema.optional(),
  ...expenseFields,
  levels: levels.default([0.75, 0.995]),
  diagnostics: flag('Diagnostics', 'Residuals, Mack’s tests, a back-test and influential cells.').optional(),
  hiddenDiagonals: whole('Diagonals hidden', 'For the back-test; one year’s worth if blank.').min(1).optional(),
  prior: priorSchema.optional(),
});

export type ReserveInput = z.infer<typeof reserveSchema>;
export type Prior = z.infer<typeof priorSchema>;
export type Weights = z.infer<typeof weights>;
export type Blend = NonNullable<ReserveInput['blend']>[number];
