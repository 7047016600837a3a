import { checkDistinct, refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { monthOf } from '#engine/foundation/notation/calendar.ts';
import { largest, product, ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import { ageIndexAt } from '#engine/foundation/triangle/shape.ts';
import { monthsOld } from '../chain-ladder.ts';
import type { Claims } from './claims.ts';
import type { Unallocated } from './schema.ts';

/** More of a year's payments than this on origins older than the triangle overstates the ratio materially. */
const UNSEEN = 0.05;

export interface ExpenseYear {
  year: number;
  expenses: number;
  paid: number;
  incurred: number | null;
}

export interface PaidToPaid {
  years: ExpenseYear[];
  classical: number | null;
  kittel: number | null;
  /** The one that is applied. */
  ratio: number;
  /** The claims that it is applied to: IBNR, and the part of case reserves whose handling is still to come. */
  base: number;
}

/** In months from the triangle's start. Annual origins set the year's end, and otherwise it is December. */
function yearEnd(year: number, { triangle: { firstPeriod }, paid }: Claims): number | undefined {
  if (!firstPeriod) return undefined;
  const start = monthOf(firstPeriod);
  return 12 * year + ((paid.losses.originMonths === 12 && start % 12) || 12) - start;
}

/** What the origins gained in the twelve months to `end`, or null if the triangle has no cells at those dates. */
function movementTo(losses: Losses, end: number): number | null {
  const ages = monthsOld(losses);
  const starts = ages.map((_, i) => i * losses.originMonths);
  if (end <= 0 || end - 12 >= largest(ages.map((age, i) => (losses.origins[i].row.length ? starts[i] + age : 0))))
    return null;
  const at = (i: number, time: number): number | null => {
    const [{ row, latest, age }, months] = [losses.origins[i], time - starts[i]];
    const index = (months - losses.firstAge) / losses.stepMonths;
    if (months <= 0) return 0;
    return months >= ages[i] || index >= age ? latest : (row[index] ?? null);
  };
  const moves = ages.map((_, i) => {
    const [before, after] = [at(i, end - 12), at(i, end)];
    return before === null || after === null ? null : after - before;
  });
  return moves.every((move) => move !== null) ? sum(moves) : null;
}

function yearsOf({ years = [] }: Unallocated, claims: Claims): ExpenseYear[] {
  checkDistinct(
    years.map(({ year }) => String(year)),
    (k) => ['years', k, 'year'],
  );
  const [paid, reported] = [claims.paid.losses, claims.incurred?.losses];
  const isAligned = reported?.labels.join() === paid.labels.join();
  return years.map((own, k) => {
    const end = yearEnd(own.year, claims);
    const read = (losses?: Losses): number | null => (losses && end !== undefined ? movementTo(losses, end) : null);
    return {
      year: own.year,
      expenses: own.expenses,
      paid:
        own.paid ??
        read(paid) ??
        refuse(['years', k, 'paid'], `the triangle does not give the claims paid in ${own.year}: type them`),
      incurred: own.incurred ?? read(isAligned ? reported : undefined),
    };
  });
}

/** In a steady book, the share of a year's payments that is on origins before the first is what the first has left to pay. */
function unseenWarnings({ years = [] }: Unallocated, claims: Claims): Warning[] {
  const { losses, factors, tail } = claims.paid;
  const early = years.filter(({ year, paid }) => {
    const age = ageIndexAt(losses, yearEnd(year, claims) ?? 0);
    return paid === undefined && (1 - UNSEEN) * product([...factors, ...tail.runOff].slice(age)) > 1;
  });
  const text = `in ${listText(early.map(({ year }) => String(year)))}, origins older than the triangle may have had over ${percentText(UNSEEN)} of the payments, which would overstate the ratio. Type the paid claims, or use later years.`;
  return early.length ? [checkThis(text)] : [];
}

/** The classical ratio is to paid claims, and Kittel's to the mean of paid and incurred. Both are over all the years together. */
export function paidToPaid(
  given: Unallocated,
  claims: Claims,
): { amounts: number[]; working: PaidToPaid; warnings: Warning[] } {
  const { method = 'classical', atOpening = 0.5, caseShare } = given;
  const years = yearsOf(given, claims);
  const over = (base: number): number | null =>
    base > 0
      ? ratio(
          sumBy(years, (own) => own.expenses),
          base,
        )
      : null;
  const lacking = years.findIndex(({ incurred }) => incurred === null);
  const ratios = {
    classical: over(sumBy(years, ({ paid }) => paid)),
    kittel: lacking < 0 ? over(sumBy(years, ({ paid, incurred }) => (paid + (incurred ?? 0)) / 2)) : null,
  };
  if (given.ratio === undefined && method === 'kittel' && lacking >= 0)
    refuse(
      ['years', lacking, 'incurred'],
      `Kittel’s ratio needs the claims incurred in ${years[lacking].year}: type them, or give an incurred triangle with the same origins`,
    );
  const applied =
    given.ratio ??
    ratios[method] ??
    refuse(['years'], 'give years whose claims sum to more than zero, or a typed ratio');
  const bases = claims.origins.map(({ origin, outstanding, caseReserve }) => {
    const reported =
      caseReserve ??
      outstanding *
        (caseShare ??
          refuse(['caseShare'], `is needed, since origin ${origin} has no incurred amounts to give its case reserves`));
    return outstanding - atOpening * reported;
  });
  return {
    amounts: bases.map((base) => applied * base),
    working: { years, ...ratios, ratio: applied, base: sum(bases) },
    warnings: given.ratio === undefined ? unseenWarnings(given, claims) : [],
  };
}
