import { monthEnd, monthOf, monthText } from '#engine/foundation/notation/calendar.ts';
import { addSeries, clamp, ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Line } from '../../solvency/position/lines.ts';
import type { SolvencyInput } from '../../solvency/position/schema.ts';
import type { Business } from '../reinsurance/renewal.ts';

// The position's document, a year on.

/** A line that the portfolio lacks writes no more. */
const NO_BUSINESS = {
  premium: 0,
  claims: 0,
  expenses: 0,
  cededPremium: 0,
  commission: 0,
  recoveries: 0,
  hasLayers: false,
};

export interface Sizes {
  /** Of the year that has ended, and of the next, over next year's business at the close. */
  ended: number;
  next: number;
}

export function yearAfter(date: string): string {
  const month = monthOf(date) + 12;
  return date === monthEnd(month - 12) ? monthEnd(month) : monthText(month) + date.slice(7);
}

/** `reserves` scales what is still to pay of the claims that the year opened with. */
export function rolledForward(
  before: SolvencyInput,
  opening: Line[],
  business: Business[],
  { ended, next }: Sizes,
  reserves = 1,
): SolvencyInput {
  const lines = opening.map((line, l) => {
    const own = business.find(({ name }) => name === line.name) ?? NO_BUSINESS;
    const book = before.close.lines[l];
    const flows = (known: number[], added: number): number[] =>
      addSeries([known.map((flow) => reserves * flow), book.pattern.map((share) => share * ended * added)]).slice(1);
    const [earned, priorEarned] = [
      ended * own.premium,
      before.premiums?.find(({ name }) => name === line.name)?.earned ?? line.earned,
    ];
    const grown = (amount: number): number => (next * amount * own.premium) / (line.nextYear || own.premium || 1);
    const share = (part: number, whole: number): number => clamp(ratio(part, whole) ?? 0, 0, 1);
    return {
      book: {
        ...book,
        gross: flows(book.gross, own.claims),
        ceded: flows(book.ceded, own.recoveries),
        earnedPremium: earned,
        priorEarnedPremium: priorEarned,
      },
      premiums: {
        name: line.name,
        earned,
        nextYear: next * own.premium,
        written: earned * (ratio(line.written, line.earned) ?? 1),
        unearned: grown(line.unearned),
        future: grown(line.future),
        later: grown(line.later),
        newMultiYear: grown(line.newMultiYear),
      },
      terms: {
        name: line.name,
        segment: line.segment,
        expenseRatio: line.expenseRatio,
        claimsExpenseRatio: line.claimsExpenseRatio,
        lossRatio: ratio(own.claims, own.premium) ?? 0,
        cededClaims: share(own.recoveries, own.claims),
        cededPremium: share(own.cededPremium, own.premium),
        commission: share(own.commission, own.cededPremium),
        hasLayers: own.hasLayers,
      },
    };
  });
  return {
    ...before,
    close: { valuationDate: yearAfter(before.close.valuationDate), lines: lines.map(({ book }) => book) },
    premiums: lines.map(({ premiums }) => premiums),
    terms: lines.map(({ terms }) => terms),
    // Such a cover is on the reserves of its own day.
    adverseDevelopmentCovers: undefined,
  };
}

/** The undiscounted net reserve, with its claims expenses. */
export function reserveOf(lines: Line[]): number {
  return sumBy(lines, ({ book, claimsExpenseRatio }) => sum(book.gross) * (1 + claimsExpenseRatio) - sum(book.ceded));
}

/** The cash that unexpired cover has brought in: its premium, less reinsurance and the expenses already paid. */
export function prepaidOf(lines: Line[], business: Business[]): number {
  return sumBy(lines, ({ name, unearned, cededPremium, commission, expenseRatio, claimsExpenseRatio, lossRatio }) => {
    const { expenses, premium } = business.find((own) => own.name === name) ?? NO_BUSINESS;
    const paid = Math.max(0, (ratio(expenses, premium) ?? 0) - expenseRatio - claimsExpenseRatio * lossRatio);
    return unearned * (1 - cededPremium * (1 - commission) - paid);
  });
}
