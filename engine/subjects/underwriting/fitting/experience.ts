import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { amountText, listText } from '#engine/foundation/exhibits/format.ts';
import { largest, last, smallest } from '#engine/foundation/numerics/arrays.ts';
import { ln, pow } from '#engine/foundation/numerics/elementary.ts';
import { chosenClaims, claimsText, yearOf } from './claim-list.ts';
import { type Period, periodOf } from './period.ts';
import type { FitInput, ListedClaim } from './schema.ts';

/** At next year's prices. */
export interface Claim {
  amount: number;
  isCapped: boolean;
  year?: number;
}

/** Which claims the fitted sizes and frequency both describe. */
export interface Basis {
  /** At next year's prices; 0 where all claims are fitted. */
  threshold: number;
  claims: number;
  capped: number;
}

export interface Experience {
  claims: Claim[];
  threshold: number;
  /** Only a dated list has one. */
  period?: Period;
}

/** Rounded up, so that the figure asked for is accepted. */
export function leastText(amount: number): string {
  const step = amount >= 1000 ? 1 : pow(10, Math.floor(ln(amount) / Math.LN10) - 3);
  return amountText(step * Math.ceil((amount / step) * (1 - 1e-13)));
}

const NEED_DATES = ['firstYear', 'lastYear', 'nextYear', 'inflation', 'index', 'exposures', 'nextExposure'] as const;

const isGiven = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : value !== undefined);

function datedPeriod(input: FitInput, chosen: ListedClaim[], warnings: Warning[]): Period | undefined {
  const { claimList = [] } = input;
  const undated = chosen.filter((claim) => yearOf(claim) === undefined);
  if (undated.length === chosen.length) {
    const stray = NEED_DATES.find((key) => isGiven(input[key]));
    return stray && refuse([stray], 'needs a claim list with dates or years');
  }
  if (undated.length)
    refuse(['claimList', claimList.indexOf(undated[0]), 'date'], 'is needed, or a year, as other claims have one');
  if (input.years.length)
    refuse(
      ['years'],
      'the claims are counted from the list’s own years: clear these counts, and give the exposure by year',
    );
  // A year in which only another line had a claim was observed too.
  const listed = claimList.flatMap((claim) => yearOf(claim) ?? []);
  const period = periodOf(input, listed);
  const [from, to] = [input.firstYear ?? smallest(listed), input.lastYear ?? largest(listed)];
  const empty = period.years.filter(({ year }) => year < from || year > to).map(({ year }) => String(year));
  if (empty.length)
    warnings.push(
      checkThis(
        `Counted as without a claim, since there is exposure beyond the list’s years: ${listText(empty)}. Give the first and last year to confirm or change that.`,
      ),
    );
  if (input.inflation === undefined && !isGiven(input.index) && period.years.length > 1)
    warnings.push(
      checkThis(
        `The claims are not indexed, and count as at ${period.nextYear} prices. Give the claims inflation or an index; 0% if they are indexed already.`,
      ),
    );
  return period;
}

/** Once indexed, each year has its own threshold. Only above the highest is every year complete. */
function commonThreshold(
  { reportingThreshold = 0, fitAbove }: FitInput,
  period: Period | undefined,
  warnings: Warning[],
): number {
  const indexed = period?.years.map(({ factor }) => reportingThreshold * factor) ?? [reportingThreshold];
  const [low, high] = [smallest(indexed), largest(indexed)];
  if (fitAbove !== undefined && fitAbove < high * (1 - 1e-12))
    refuse(
      ['fitAbove'],
      `must be at least ${leastText(high)}, the highest indexed reporting threshold: below it the list is incomplete`,
    );
  if (period && low < high)
    warnings.push(
      noteThat(
        `At ${period.nextYear} prices the reporting threshold runs from ${amountText(low)} to ${amountText(high)}. Every year is complete only above the highest, so size and frequency are both of claims above ${amountText(fitAbove ?? high)}.`,
      ),
    );
  return fitAbove ?? high;
}

/** The claims to be fitted: of one line, in the period, indexed, and above one threshold. */
export function experienceOf(input: FitInput, warnings: Warning[]): Experience {
  const { claimList = [], reportingThreshold = 0, limit = Infinity } = input;
  if (claimList.length && input.claims.length) refuse(['claims'], 'give a claim list or amounts alone, not both');
  if (limit <= reportingThreshold) refuse(['limit'], 'must be above the reporting threshold');
  const chosen: ListedClaim[] = [...chosenClaims(input, warnings), ...input.claims.map((amount) => ({ amount }))];
  const period = datedPeriod(input, chosen, warnings);
  const threshold = commonThreshold(input, period, warnings);
  const leaveOut = <T>(claims: T[], keeps: (claim: T) => boolean, reason: string, say = noteThat): T[] => {
    const kept = claims.filter(keeps);
    if (kept.length < claims.length)
      warnings.push(say(`Left out as ${reason}: ${claimsText(claims.length - kept.length)}.`));
    return kept;
  };
  const factors = new Map<number | undefined, number>(period?.years.map(({ year, factor }) => [year, factor]));
  const inPeriod = period
    ? leaveOut(
        chosen,
        (claim) => factors.has(yearOf(claim)),
        `outside ${period.years[0].year} to ${last(period.years).year}`,
      )
    : chosen;
  const reported = leaveOut(
    inPeriod,
    ({ amount }) => amount >= reportingThreshold,
    'smaller than the reporting threshold',
  );
  const beyond = reported.filter((claim) => claim.amount > (claim.limit ?? limit)).length;
  if (beyond)
    warnings.push(checkThis(`Above the limit, and taken as capped at the amount listed: ${claimsText(beyond)}.`));
  const indexed = reported.map((claim) => ({
    amount: claim.amount * (factors.get(yearOf(claim)) ?? 1),
    isCapped: claim.amount >= (claim.limit ?? limit),
    year: yearOf(claim),
  }));
  const claims = leaveOut(
    indexed,
    ({ amount }) => amount >= threshold,
    `smaller than ${amountText(threshold)}${period ? ' once indexed' : ''}`,
  );
  if (input.years.length && threshold > 0)
    warnings.push(
      (claims.length < chosen.length ? checkThis : noteThat)(
        `The yearly counts must be of claims above ${amountText(threshold)}, as the fitted sizes are.`,
      ),
    );
  return { claims, threshold, period };
}
