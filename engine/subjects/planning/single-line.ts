import { z } from 'zod';
import { share } from '#engine/foundation/inputs/schema.ts';
import { pow } from '#engine/foundation/numerics/elementary.ts';
import { claimFields } from '../underwriting/claims/schema.ts';
import { scaledLine } from '../underwriting/lines/scaled.ts';
import { type CountedLineInput, type LineInput, safetyLoading } from '../underwriting/lines/schema.ts';

/** A line as Savelli's multi-year papers give it: one expense ratio, without noise. */
export const singleLineFields = {
  ...claimFields,
  safetyLoading: safetyLoading.optional(),
  expenseRatio: share('Expense ratio', 'Expenses over premium.').lt(1).default(0),
};

export type SingleLine = z.infer<z.ZodObject<typeof singleLineFields>>;

export function asLine({ expenseRatio, safetyLoading = 0, ...claims }: SingleLine): CountedLineInput {
  return {
    name: 'Line',
    ...claims,
    safetyLoading,
    expenses: { management: { ratio: expenseRatio, sd: 0 }, acquisition: { ratio: 0, sd: 0 } },
  };
}

/** The line as it will stand after this many years, so that its "next year" is the year after. */
export function aged<L extends LineInput>(line: L, years: number): L {
  return scaledLine(line, pow(1 + line.growth, years), pow(1 + line.inflation, years));
}
