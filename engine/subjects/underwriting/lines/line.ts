import { refuse, required, within } from '#engine/foundation/documents/input-error.ts';
import { amountText, percentText } from '#engine/foundation/exhibits/format.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { cube, square } from '#engine/foundation/numerics/elementary.ts';
import { addCumulants, compoundCumulants, type Cumulants, type Frequency } from '../claims/cumulants.ts';
import { scaledSeverity, severityOf } from '../claims/distributions.ts';
import type { SeveritySpec } from '../claims/schema.ts';
import type { CountedLineInput, LineInput } from './schema.ts';

/** A random number of claims of one distribution. */
export interface Counted {
  frequency: Frequency;
  severity: SeveritySpec;
}

export interface Lognormal {
  mean: number;
  sd: number;
}

/** A line of business in the coming year. Its attritional claims are either counted or one amount. */
export interface Line extends Partial<Counted> {
  name: string;
  /** With a claim size, it tells what share of the amount falls in a layer. */
  attritional?: Lognormal & { severity?: SeveritySpec };
  large?: Counted;
  /** Its losses from the event loss table. */
  events?: Cumulants;
  /** All of them together. */
  claims: Cumulants;
  /** B₁ */
  premium: number;
  /** B₀ */
  openingPremium: number;
  expenses: Lognormal[];
}

/** The papers' line: its whole year is one compound distribution, which an FFT gives. */
export type CountedLine = Line & Counted;

export function isCounted<L extends Line>(line: L): line is L & Counted {
  return line.frequency !== undefined && !line.large && !line.events;
}

/** The claims that are not one amount: the attritional, then the large. */
export function countedParts({
  frequency,
  severity,
  large,
}: Pick<Line, 'frequency' | 'severity' | 'large'>): Counted[] {
  return [...(frequency && severity ? [{ frequency, severity }] : []), ...(large ? [large] : [])];
}

export function lognormalCumulants({ mean, sd }: Lognormal): Cumulants {
  return { mean, variance: square(sd), third: sd > 0 ? (sd / mean) * (3 + square(sd / mean)) * cube(sd) : 0 };
}

export const expenseCumulants = ({ expenses }: Line): Cumulants => addCumulants(expenses.map(lognormalCumulants));

const cumulantsOf = ({ frequency, severity }: Counted): Cumulants => compoundCumulants(frequency, severityOf(severity));

function nextYearsSize(given: SeveritySpec, inflation: number): SeveritySpec {
  const severity = { ...scaledSeverity(given, 1 + inflation), limit: given.limit };
  if (!Number.isFinite(severityOf(severity).limitedMoment(1, Infinity)))
    refuse(['severity'], 'the mean claim does not exist, so there is no premium: use a lighter tail or a policy limit');
  return severity;
}

function expensesOf({ expenseRatio, expenses }: LineInput): { ratio: number; sd: number }[] {
  const parts = Object.values(expenses);
  if (expenseRatio !== undefined) {
    if (parts.some(({ ratio, sd }) => ratio || sd))
      refuse(['expenseRatio'], 'give either the expense ratio or the management and acquisition expenses');
    return [{ ratio: expenseRatio, sd: 0 }];
  }
  if (sumBy(parts, ({ ratio }) => ratio) >= 1)
    refuse(['expenses'], 'the expense ratios together must be below 1 (100%)');
  for (const [kind, { ratio, sd }] of Object.entries(expenses)) {
    if (ratio === 0 && sd > 0) refuse(['expenses', kind, 'sd'], 'must be 0 when the ratio is 0');
  }
  return parts;
}

type Attritional = Pick<Line, 'frequency' | 'severity' | 'attritional'>;

function byCount({ expectedClaims, structureSd, growth, volatility }: LineInput, size?: SeveritySpec): Attritional {
  if (expectedClaims === undefined) refuse(['premium'], 'is needed, with a loss ratio; or give the expected claims');
  if (volatility !== undefined)
    refuse(['volatility'], 'goes with a premium and a loss ratio, not with expected claims');
  return {
    frequency: { mean: expectedClaims * (1 + growth), structureSd },
    severity: required(size, ['severity'], 'a line given by its expected claims'),
  };
}

function byLossRatio(given: LineInput, size: SeveritySpec | undefined, large: number): Attritional {
  const { structureSd, volatility } = given;
  if (given.expectedClaims !== undefined) refuse(['expectedClaims'], 'give either this or a premium and a loss ratio');
  if (given.safetyLoading) refuse(['safetyLoading'], 'follows from the premium and the loss ratio: leave it blank');
  const premium = required(given.premium, ['premium'], 'a line given by its loss ratio');
  const all = premium * required(given.lossRatio, ['lossRatio'], 'a line given by its premium');
  if (large > all * (1 + 1e-12))
    refuse(
      ['largeClaims', 'frequency'],
      `large claims of ${amountText(large)} a year are ${percentText(large / premium)} of the premium, which is above the loss ratio that includes them`,
    );
  const mean = all - large > 1e-12 * all ? all - large : 0;
  if (mean === 0 && volatility) refuse(['volatility'], 'must be 0, since large claims take the whole loss ratio');
  if (volatility !== undefined && structureSd) refuse(['structureSd'], 'is part of the volatility: leave it blank');
  if (volatility !== undefined || mean === 0)
    return { attritional: { mean, sd: (volatility ?? 0) * premium, severity: size } };
  const severity = size ?? refuse(['volatility'], 'is needed, unless the line has a claim size');
  const count = mean / severityOf(severity).limitedMoment(1, Infinity);
  if (count > 1e10) refuse(['severity'], `makes ${amountText(count)} claims a year: is it in the premium’s unit?`);
  return { frequency: { mean: count, structureSd }, severity };
}

/** Before any events. */
export function nextYear(given: CountedLineInput): CountedLine;
export function nextYear(given: LineInput): Line;
export function nextYear(given: LineInput): Line {
  const { name, growth, inflation, safetyLoading, largeClaims } = given;
  const size = given.severity && nextYearsSize(given.severity, inflation);
  const large = largeClaims && {
    frequency: { mean: largeClaims.frequency, structureSd: largeClaims.structureSd ?? 0 },
    severity: within(['largeClaims'], () => nextYearsSize(largeClaims.severity, 0)),
  };
  const own =
    given.premium === undefined && given.lossRatio === undefined
      ? byCount(given, size)
      : byLossRatio(given, size, large ? cumulantsOf(large).mean : 0);
  const claims = addCumulants([
    ...countedParts({ ...own, large }).map(cumulantsOf),
    ...(own.attritional ? [lognormalCumulants(own.attritional)] : []),
  ]);
  const expenses = expensesOf(given);
  const premium = given.premium ?? (claims.mean * (1 + safetyLoading)) / (1 - sumBy(expenses, ({ ratio }) => ratio));
  return {
    name,
    ...own,
    large,
    claims,
    premium,
    openingPremium: premium / ((1 + growth) * (1 + inflation)),
    expenses: expenses.map(({ ratio, sd }) => ({ mean: ratio * premium, sd: sd * premium })),
  };
}
