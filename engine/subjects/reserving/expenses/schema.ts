import { z } from 'zod';
import {
  amount,
  choice,
  comment,
  group,
  quantity,
  rate,
  rows,
  share,
  signedAmount,
  whole,
} from '#engine/foundation/inputs/schema.ts';
import { triangleField } from '#engine/foundation/triangle/schema.ts';
import { originIndex } from '../schema.ts';

/** What stands beside the claims reserve, by its field in a review. */
export const PARTS = {
  recoveries: 'Recoveries',
  allocatedExpenses: 'Allocated expenses',
  unallocatedExpenses: 'Unallocated expenses',
} as const;
export type Part = keyof typeof PARTS;
export const PART_NAMES = Object.keys(PARTS) as Part[];

export const PAID_TO_PAID = { classical: 'Classical', kittel: 'Kittel' } as const;

const drawer = 'Development and typed ratios';

const byRatio = (title: string, help: string) =>
  group(title, help, {
    triangle: triangleField(`${title} to date`, 'A triangle with the origins and ages of the paid claims.').optional(),
    ratio: rate('Typed ratio', 'To outstanding claims, in place of a triangle.').min(0).optional(),
    comment,
    lastN: whole('Latest ratios', 'How many develop the ratio at each age; blank for all.', { drawer })
      .min(1)
      .optional(),
    tail: quantity('Tail', 'Of the ratio, after the last age.', { unit: 'factor', drawer }).positive().optional(),
    ultimateRatios: rows(
      'Typed ultimate ratios',
      'For one origin, in place of its developed ratio.',
      z.strictObject({ origin: originIndex, ratio: rate('Ratio', 'To ultimate claims.').min(0), comment }),
      { drawer },
    ).optional(),
  });

export const expenseFields = {
  recoveries: byRatio(PARTS.recoveries, 'Salvage and subrogation, where the claims are before them.').optional(),
  allocatedExpenses: byRatio(
    PARTS.allocatedExpenses,
    'The costs of single claims, where the claims leave them out.',
  ).optional(),
  unallocatedExpenses: group(PARTS.unallocatedExpenses, 'The cost of handling claims, by the paid-to-paid ratio.', {
    method: choice(
      'Ratio',
      'Classical if blank: to paid claims. Kittel’s is to the mean of paid and incurred.',
      PAID_TO_PAID,
    ).optional(),
    ratio: rate('Typed ratio', 'In place of the years’.').min(0).optional(),
    years: rows(
      'Expenses by calendar year',
      'A year’s claims are read from the triangles, unless you type them.',
      z.strictObject({
        year: whole('Year', 'In which it ends. An unfinished year counts to date.', { widget: 'year' })
          .min(1)
          .max(9999),
        expenses: amount('Expenses', 'Paid in the year.'),
        paid: signedAmount('Paid claims', 'In the year, on all origins.').optional(),
        incurred: signedAmount('Incurred claims', 'In the year, for Kittel’s ratio.').optional(),
      }),
    ).optional(),
    caseShare: share(
      'Case reserves',
      'Their share of outstanding claims, if there is no incurred triangle.',
    ).optional(),
    atOpening: share('Spent on opening', 'Of a claim’s expenses; 50% if blank.').optional(),
    comment,
  }).optional(),
};

export type ExpenseInput = z.infer<z.ZodObject<typeof expenseFields>>;
export type ByRatio = NonNullable<ExpenseInput['recoveries']>;
export type Unallocated = NonNullable<ExpenseInput['unallocatedExpenses']>;
