import { z } from 'zod';
import { fromRun } from '#engine/foundation/inputs/links.ts';
import { amounts, date, group, rate, rates, rows, signedAmount } from '#engine/foundation/inputs/schema.ts';
import { range, ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { developedAt } from '../reserving/interpolation.ts';
import type { Prior } from '../reserving/review/schema.ts';
import { profileSchema } from './company.ts';
import type { OriginFigures, Side } from './side.ts';

// What solvency, reinsurance and the plan take from a close, in the reporting currency.

/** The years behind a proposed loss ratio and ceded share. */
const RECENT_YEARS = 3;

const bookSchema = z.strictObject({
  ...profileSchema.shape,
  gross: amounts('Gross payments', 'Of the claims outstanding, by future year.'),
  ceded: amounts('Recoveries', 'By future year.'),
  pattern: rates('Payment pattern', 'Of a new year’s claims.').max(200),
  earnedPremium: signedAmount('Earned premium', 'Gross, of the last 12 months.').optional(),
  priorEarnedPremium: signedAmount('The year before', 'Gross earned premium.').optional(),
  lossRatio: rate('Loss ratio', 'Gross, of the last three years.').optional(),
  cededShare: rate('Ceded share', 'Of the last three years’ claims.').optional(),
  lossRatios: rates('Loss ratios', 'Gross, by year, the oldest first.').optional(),
});

export const booksField = group(
  'Close',
  'Its payments, recoveries and premiums by line.',
  {
    valuationDate: date('Valuation date', 'Of the close.'),
    lines: rows('Lines', 'As the close has them.', bookSchema, { entry: 'Line', widget: 'cards' }).min(1),
  },
  { links: [fromRun('close', 'result.books')] },
);

export type Book = z.infer<typeof bookSchema>;
export type Books = z.infer<typeof booksField>;

interface Year {
  premium: number | null;
  claims: number;
  ceded: number;
}

const earnedShare = ({ ultimate, unexpired }: OriginFigures): number => 1 - (ratio(unexpired, ultimate) ?? 0);

/** Whole years back from the valuation date, the latest first. An origin that straddles two is shared between them. */
function yearsOf(gross: Side, ceded: Side, originMonths: number): Year[] {
  const cededUltimates = new Map(ceded.origins.map(({ origin, ultimate }) => [origin, ultimate]));
  const years: Year[] = [];
  let months = 0;
  for (const own of gross.origins
    .toReversed()
    .filter(({ premium, ultimate }, k) => k < gross.origins.length - 1 || premium !== 0 || ultimate !== 0)) {
    const end = months + originMonths * earnedShare(own);
    for (let y = Math.floor(months / 12 + 1e-9); 12 * y < end - 1e-9; y++) {
      const part = (Math.min(end, 12 * y + 12) - Math.max(months, 12 * y)) / originMonths;
      const year = (years[y] ??= { premium: 0, claims: 0, ceded: 0 });
      year.premium = year.premium === null || own.premium === null ? null : year.premium + part * own.premium;
      year.claims += part * own.ultimate;
      year.ceded += part * (cededUltimates.get(own.origin) ?? 0);
    }
    months = end;
  }
  return years.slice(0, Math.floor(months / 12 + 1e-9));
}

/** A year's accidents happen at its middle on average, and a shorter origin's sooner after its start. */
function patternOf({ firstAge, stepMonths, factors }: Prior, originMonths: number): number[] {
  const developed = developedAt({ firstAge, stepMonths, originMonths }, factors);
  const years = Math.min(200, Math.ceil((firstAge + factors.length * stepMonths + (12 - originMonths) / 2) / 12));
  const paid = range(years).map((k) => (k === years - 1 ? 1 : developed(12 * k + 12 - (12 - originMonths) / 2)));
  const shares = paid.map((share, k) => Math.max(0, share - (paid[k - 1] ?? 0)) || 0);
  const total = sum(shares);
  return total > 0 && Number.isFinite(total) ? shares.map((share) => share / total) : [1];
}

export function bookOf(
  profile: Pick<Book, 'name' | 'segment' | 'currency'>,
  gross: Side,
  ceded: Side,
  basis: Prior,
  originMonths: number,
): Book {
  const years = yearsOf(gross, ceded, originMonths);
  const recent = years.slice(0, RECENT_YEARS);
  const priced = recent.filter(({ premium }) => premium);
  const ratios = years.flatMap(({ premium, claims }) => ratio(claims, premium) ?? []).reverse();
  return {
    ...profile,
    gross: gross.cashFlows,
    ceded: ceded.cashFlows,
    pattern: patternOf(basis, originMonths),
    earnedPremium: years[0]?.premium ?? undefined,
    priorEarnedPremium: years[1]?.premium ?? undefined,
    lossRatio:
      ratio(
        sumBy(priced, ({ claims }) => claims),
        sumBy(priced, ({ premium }) => premium ?? 0),
      ) ?? undefined,
    cededShare:
      ratio(
        sumBy(recent, (year) => year.ceded),
        sumBy(recent, ({ claims }) => claims),
      ) ?? undefined,
    lossRatios: ratios.length ? ratios : undefined,
  };
}
