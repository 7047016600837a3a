import { refuse } from '../analysis/input-error.ts';
import { compoundCumulants, type Cumulants, type Frequency } from './compound.ts';
import type { LineInput, SeveritySpec } from './schema.ts';
import { scaledSeverity, severityOf } from './severity.ts';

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
  if (!Number.isFinite(claims[0]))
    refuse(['severity'], 'the mean claim does not exist, so there is no premium: use a lighter tail or a policy limit');
  const expenseRatio = expenses.management.ratio + expenses.acquisition.ratio;
  if (expenseRatio >= 1) refuse(['expenses'], 'the expense ratios together must be below 1 (100%)');
  for (const [kind, { ratio, sd }] of Object.entries(expenses)) {
    if (ratio === 0 && sd > 0) refuse(['expenses', kind, 'sd'], 'must be 0 when the ratio is 0');
  }
  const premium = (claims[0] * (1 + safetyLoading)) / (1 - expenseRatio);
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
  const total: Cumulants = [0, 0, 0];
  for (const { mean, sd } of expenses) {
    total[0] += mean;
    total[1] += sd ** 2;
    if (sd > 0) total[2] += (sd / mean) * (3 + (sd / mean) ** 2) * sd ** 3;
  }
  return total;
}
