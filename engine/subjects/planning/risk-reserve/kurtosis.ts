import { pow } from '#engine/foundation/numerics/elementary.ts';
import { grossPeaks, kurtosisOf } from '../../underwriting/portfolio/kurtosis.ts';
import type { PremiumParameters } from '../../underwriting/portfolio/model.ts';

/** Of each year's reserve, where that is a sum of independent gross losses with their interest. */
export function exactKurtoses(books: PremiumParameters[], investmentReturn: number): (number | null)[] | undefined {
  const [{ lines, strategies, copula }] = books;
  if (strategies.length > 1 || (lines.length > 1 && copula.type !== 'independent')) return undefined;
  // Interest from a common date would scale every part alike, so present values will do.
  const years = books.map((book, t) =>
    book.lines.flatMap((line) => {
      const [loss, discount] = [grossPeaks(line)?.loss, pow(1 + investmentReturn, -2 * t)];
      return loss ? { variance: loss.variance * discount, fourth: loss.fourth * discount * discount } : [];
    }),
  );
  if (years[0].length < lines.length) return undefined;
  return years.map((_, t) => kurtosisOf(years.slice(0, t + 1).flat()));
}
