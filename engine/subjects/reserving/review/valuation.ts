import { dateText, monthEnd, monthOf } from '#engine/foundation/notation/calendar.ts';
import { largest } from '#engine/foundation/numerics/arrays.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { ageMonths, latestIndex, shapeOf } from '#engine/foundation/triangle/shape.ts';

/** The triangle's own date, or else the end of its last diagonal. Without a calendar it has none. */
export function valuationDateOf(triangle: Triangle): string | undefined {
  const { valuationDate, firstPeriod, values } = triangle;
  if (valuationDate || !firstPeriod) return valuationDate;
  const shape = shapeOf(triangle);
  const ends = values.flatMap((row, i) =>
    latestIndex(row) < 0 ? [] : i * shape.originMonths + ageMonths(shape, latestIndex(row)),
  );
  return ends.length ? monthEnd(monthOf(firstPeriod) + largest(ends) - 1) : undefined;
}

/** Why `after` cannot be the period that follows `before`, if it cannot. */
export function whyNotLater(before: Triangle, after: Triangle): string | undefined {
  const [was, is] = [before, after].map(valuationDateOf);
  if (was && is) {
    if (is === was) return `is still valued at ${dateText(is)}`;
    return is < was ? `is valued at ${dateText(is)}, before the prior review’s ${dateText(was)}` : undefined;
  }
  const [from, to] = [before, after].map(shapeOf);
  const aged = before.values.some((row, i) => {
    const now = after.values[to.labels.indexOf(from.labels[i])];
    return now && ageMonths(to, latestIndex(now)) > ageMonths(from, latestIndex(row));
  });
  return aged ? undefined : 'has no origin that is older than in the prior review';
}
