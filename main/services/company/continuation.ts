import { range, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { lossesOf } from '#engine/foundation/triangle/losses.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { ageIndexAt, ageMonths, shapeOf } from '#engine/foundation/triangle/shape.ts';
import { LEAST_TOTAL } from '../workspace/next-diagonal.ts';

/**
 * A later file of running totals on the prior triangle's ages, whatever ages the file has: as when a quarter's
 * diagonal, or a history with every quarter in it, continues an annual triangle. Undefined if it plainly does not.
 */
export function onPriorAges(before: Triangle, file: Triangle): Triangle | undefined {
  const { valuationDate } = file;
  if (!before.firstPeriod || !before.valuationDate || !valuationDate || valuationDate <= before.valuationDate)
    return undefined;
  const [prior, given] = [lossesOf(before, { mayFall: true }), shapeOf(file)];
  if (file.incremental || given.originMonths !== prior.originMonths || given.labels[0] !== prior.labels[0])
    return undefined;
  const inFile = (i: number, months: number): number | null =>
    file.values[i][(months - given.firstAge) / given.stepMonths] ?? null;
  const inPrior = (i: number, age: number): number | null => {
    const origin = prior.origins.at(i);
    return origin && (age < origin.age || origin.elapsed === 1) ? (origin.row[age] ?? null) : null;
  };
  // Readers write zeros for the periods that a file does not cover, so an earlier zero restates nothing.
  const values = (given.valuationAges ?? []).map((months, i) => [
    ...range(ageIndexAt(prior, months)).map((age) => inFile(i, ageMonths(prior, age)) || inPrior(i, age)),
    file.values[i][ageIndexAt(given, months)] ?? null,
  ]);
  if (values.length < prior.origins.length || values.some((row) => row.at(-1) === null)) return undefined;
  const [then, now] = [
    sumBy(prior.origins, ({ latest }) => Math.abs(latest)),
    sumBy(values, (row) => Math.abs(row.at(-1) ?? 0)),
  ];
  if (now < LEAST_TOTAL * then) return undefined;
  const premium =
    (file.premium ?? before.premium) && values.map((_, i) => file.premium?.[i] ?? before.premium?.[i] ?? null);
  return { ...before, values, incremental: false, valuationDate, premium, origins: file.origins, notes: undefined };
}
