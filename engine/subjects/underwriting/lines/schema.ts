import { z } from 'zod';
import { fromRun, inAnyCurrency } from '#engine/foundation/inputs/links.ts';
import {
  amount,
  choice,
  group,
  type Hints,
  inDrawer,
  label,
  quantity,
  rate,
  share,
} from '#engine/foundation/inputs/schema.ts';
import { SEGMENT_NAMES } from '#engine/foundation/segments/segments.ts';
import { MOST_A_YEAR } from '../claims/occurrences.ts';
import { claimFields } from '../claims/schema.ts';

export const safetyLoading = rate('Safety loading', 'On expected claims; negative if the line is underpriced.').gt(-1);

const LOADINGS = 'Growth, loading and expenses';

const expense = (name: string) =>
  group(name, '', {
    ratio: share(`${name} ratio`, 'Expected expenses over premium.').default(0),
    sd: share(`${name} sd`, 'Their standard deviation over premium.').default(0),
  }).prefault({});

/** Frequency and size together, for each distribution that a fit offers. */
const fitted = (claimFields.severity.meta() as Hints).links?.map(({ keeps, ...offer }) => ({
  ...offer,
  parts: {
    frequency: { path: 'result.frequency.expectedClaims' },
    structureSd: { path: 'result.frequency.structureSd' },
    severity: { path: offer.path, keeps },
  },
}));

const largeClaims = group(
  'Large claims',
  'At next year’s prices, and drawn one by one. They are part of the loss ratio.',
  {
    frequency: quantity('Large claims a year', 'Their expected number next year.', {
      links: [inAnyCurrency(fromRun('claims-fit', 'result.frequency.expectedClaims'))],
    })
      .positive()
      .max(MOST_A_YEAR),
    severity: claimFields.severity.meta({ ...claimFields.severity.meta(), title: 'Large claim size' }),
    structureSd: claimFields.structureSd.unwrap().optional().meta({ title: 'Large claims’ frequency volatility' }),
  },
);

export const lineSchema = z.strictObject({
  name: label('Line', 'Treaties refer to it by this name.'),
  premium: amount('Premium', 'Next year’s, gross of reinsurance.').positive().optional(),
  lossRatio: rate('Loss ratio', 'Expected, with large claims and without the events of the event loss table.')
    .positive()
    .max(100)
    .optional(),
  expenseRatio: share('Expense ratio', 'Expenses and commission paid, over premium.').lt(1).optional(),
  volatility: rate('Volatility', 'The standard deviation of the attritional loss ratio, in points of premium.')
    .min(0)
    .max(10)
    .optional(),
  largeClaims: largeClaims.optional().meta({ drawer: 'Large claims', links: fitted }),
  ...inDrawer('Claim numbers and sizes', {
    expectedClaims: claimFields.expectedClaims.optional(),
    structureSd: claimFields.structureSd,
    severity: claimFields.severity.optional(),
  }),
  ...inDrawer(LOADINGS, {
    growth: claimFields.growth,
    inflation: claimFields.inflation,
    safetyLoading: safetyLoading.default(0),
  }),
  expenses: group(
    'Expenses',
    'In two parts, each with its own noise, in place of the expense ratio.',
    { management: expense('Management'), acquisition: expense('Acquisition') },
    { drawer: LOADINGS },
  ).prefault({}),
  segment: choice('Solvency II segment', 'For the correlation preset and the standard formula.', SEGMENT_NAMES, {
    drawer: 'Solvency II segments',
  }).optional(),
});

export type LineInput = z.infer<typeof lineSchema>;

/** A line in the papers' terms: a number of claims, all of one distribution. */
export type CountedLineInput = LineInput &
  Required<Pick<LineInput, 'expectedClaims' | 'severity'>> & { largeClaims?: undefined };
