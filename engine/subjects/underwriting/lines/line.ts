import { refuse } from '#engine/foundation/documents/input-error.ts';
import { cube, square } from '#engine/foundation/numerics/elementary.ts';
import { compoundCumulants, type Cumulants, type Frequency } from '../claims/cumulants.ts';
import { scaledSeverity, severityOf } from '../claims/distributions.ts';
import type { SeveritySpec } from '../claims/schema.ts';
import type { LineInput } from './schema.ts';

/** A line of business in the coming year. */
export interface Line {
  name: string;
  frequency: Frequency;
  severity: SeveritySpec;
  claims: Cumulants;
  /** B₁ */
  premium: number;
  /** B₀ */
  openingPremium: number;
  expenses: { mean: number; sd: number }[];
}

export function nextYear(given: LineInput): Line {
  const { name, expectedClaims, structureSd, growth, inflation, safetyLoading, expenses } = given;
  const frequency = { mean: expectedClaims * (1 + growth), structureSd };
  const severity = { ...scaledSeverity(given.severity, 1 + inflation), limit: given.severity.limit };
  const claims = compoundCumulants(frequency, severityOf(severity));
  if (!Number.isFinite(claims.mean))
    refuse(['severity'], 'the mean claim does not exist, so there is no premium: use a lighter tail or a policy limit');
  const expenseRatio = expenses.management.ratio + expenses.acquisition.ratio;
  if (expenseRatio >= 1) refuse(['expenses'], 'the expense ratios together must be below 1 (100%)');
  for (const [kind, { ratio, sd }] of Object.entries(expenses)) {
    if (ratio === 0 && sd > 0) refuse(['expenses', kind, 'sd'], 'must be 0 when the ratio is 0');
  }
  const premium = (claims.mean * (1 + safetyLoading)) / (1 - expenseRatio);
  return {
    name,
    frequency,
    severity,
    claims,
    premium,
    openingPremium: premium / ((1 + growth) * (1 + inflation)),
    expenses: Object.values(expenses).map(({ ratio, sd }) => ({ mean: ratio * premium, sd: sd * premium })),
  };
}

export function expenseCumulants({ expenses }: Line): Cumulants {
  const total: Cumulants = { mean: 0, variance: 0, third: 0 };
  for (const { mean, sd } of expenses) {
    total.mean += mean;
    total.variance += square(sd);
    if (sd > 0) total.third += (sd / mean) * (3 + square(sd / mean)) * cube(sd);
  }
  return total;
}
