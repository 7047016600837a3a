import { product, ratio } from '#engine/foundation/numerics/arrays.ts';
import { exp, ln } from '#engine/foundation/numerics/elementary.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import { type Adjusted, adjustedOf } from './adjusted.ts';
import { type Book, cellOf, gapOf, isFull, latestFull, mapCells, trended } from './book.ts';

// Berquist and Sherman (1977): history is restated to the practice of the latest full diagonal.

export interface Settlement extends Adjusted {
  /** Closed counts at the latest disposal rates. */
  closed: Row[];
}

export interface Adequacy extends Adjusted {
  averageCase: Row[];
}

interface Point {
  age: number;
  closed: number;
  paid: number;
}

/** Paid when so many had closed, on the stretch of the origin's own history that is nearest to the count, then the age. */
function paidAt(points: Point[], closed: number, age: number, isExponential: boolean): number | null {
  let [best, bestGap, bestWait] = [0, Infinity, Infinity];
  for (let k = 1; k < points.length; k++) {
    const [from, to] = [points[k - 1], points[k]];
    if (to.closed <= from.closed) continue;
    const [gap, wait] = [Math.max(0, from.closed - closed, closed - to.closed), Math.abs(to.age - 0.5 - age)];
    if (gap < bestGap || (gap === bestGap && wait < bestWait)) [best, bestGap, bestWait] = [k, gap, wait];
  }
  if (!best) return null;
  const [from, to] = [points[best - 1], points[best]];
  const part = (closed - from.closed) / (to.closed - from.closed);
  // Beyond the history a straight line is followed, since an exponential one can run away.
  return isExponential && bestGap === 0 && from.paid > 0 && to.paid > 0
    ? from.paid * exp(part * ln(to.paid / from.paid))
    : from.paid + part * (to.paid - from.paid);
}

function atLatestRates({ paid, claims, sources }: Book): Omit<Settlement, 'factors'> {
  const [{ losses }, { reported, closed }] = [paid, claims()];
  // From the last full cell, so that the interpolation of a short diagonal does not pass for a change of pace.
  const ultimates = losses.origins.map(({ age, elapsed }, i) => {
    const full = elapsed < 1 ? cellOf(reported, i, age - 1) : null;
    return full === null ? reported.ultimates[i] : full * product(reported.factors.slice(age - 1));
  });
  const rates = mapCells(losses, (i, age) => ratio(cellOf(closed, i, age), ultimates[i]));
  const latest = latestFull(losses, rates);
  const counts = mapCells(losses, (i, age) =>
    isFull(losses, i, age) && i < latest[age] ? (rates[latest[age]][age] ?? 0) * ultimates[i] : cellOf(closed, i, age),
  );
  const histories = losses.origins.map(({ row }, i): Point[] => [
    { age: -1, closed: 0, paid: 0 },
    ...row.flatMap((amount, age) => {
      const count = cellOf(closed, i, age);
      return amount === null || count === null ? [] : { age, closed: count, paid: amount };
    }),
  ]);
  const triangle = mapCells(losses, (i, age) => {
    const [was, is, amount] = [cellOf(closed, i, age), counts[i][age], cellOf(paid, i, age)];
    if (was === null || is === null || amount === null) return null;
    if (Math.abs(is - was) <= 1e-9 * was) return amount;
    return paidAt(histories[i], is, age, sources.adjustments?.interpolation === 'exponential');
  });
  return { closed: counts, triangle };
}

export function settlementAdjusted(book: Book): Settlement {
  const { closed, triangle } = atLatestRates(book);
  return { closed, ...adjustedOf(book.paid, book.sources.development, triangle) };
}

export function averageCaseOf({ paid, incurred, claims }: Book): Row[] {
  const [amounts, { reported, closed }] = [incurred(), claims()];
  return mapCells(paid.losses, (i, age) => ratio(gapOf(amounts, paid, i, age), gapOf(reported, closed, i, age)));
}

export function adequacyAdjusted(book: Book): Adequacy {
  const { paid, sources } = book;
  const [{ losses }, incurred, { reported, closed }, trend] = [
    paid,
    book.incurred(),
    book.claims(),
    book.severityTrend(),
  ];
  const actual = averageCaseOf(book);
  const latest = latestFull(losses, actual);
  const isRestated = (i: number, age: number): boolean => isFull(losses, i, age) && i < latest[age];
  const averageCase = mapCells(losses, (i, age) =>
    isRestated(i, age) ? (actual[latest[age]][age] ?? 0) * trended(losses, trend, latest[age], i) : actual[i][age],
  );
  const settled = sources.adjustments?.both ? atLatestRates(book) : undefined;
  const triangle = mapCells(losses, (i, age) => {
    if (!isRestated(i, age)) return cellOf(incurred, i, age);
    const all = cellOf(reported, i, age);
    const [done, amount] = settled
      ? [settled.closed[i][age], settled.triangle[i][age]]
      : [cellOf(closed, i, age), cellOf(paid, i, age)];
    if (all === null || done === null || amount === null) return null;
    return amount + Math.max(0, all - done) * (averageCase[i][age] ?? 0);
  });
  return { averageCase, ...adjustedOf(incurred, sources.incurred?.development, triangle) };
}
