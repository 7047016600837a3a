import { clamp, mean, range, ratio, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp, ln, square } from '#engine/foundation/numerics/elementary.ts';
import { studentTail } from '#engine/foundation/numerics/incomplete.ts';
import { normalQuantile } from '#engine/foundation/numerics/special.ts';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import { isFull } from '../textbook/book.ts';

/** How the latest diagonal stands against the earlier ones. */
export interface Shift {
  /** As a share of the earlier level. */
  change: number;
  /** Standard normal where nothing has changed. */
  score: number;
}

const FEWEST_EARLIER = 3;

/** The logarithms at one age, by origin, for full periods. */
function columnOf(losses: Losses, cells: Row[], age: number): [origin: number, value: number][] {
  return cells.flatMap((row, i): [number, number][] => {
    const value = row[age] ?? 0;
    return value > 0 && isFull(losses, i, age) ? [[i, ln(value)]] : [];
  });
}

/**
 * Each origin's last full cell is set against the older origins at its age, by Student's t, and the origins are joined
 * by Stouffer's weighted sum. One origin's cells move together, so each gives only one. This finds a step as well as a drift.
 */
export function shiftOf(losses: Losses, cells: Row[], weightAt: (origin: number, age: number) => number): Shift | null {
  const found = range(losses.width).flatMap((age) => {
    const column = columnOf(losses, cells, age);
    const [origin, latest] = column.pop() ?? [];
    if (origin === undefined || latest === undefined || column.length < FEWEST_EARLIER) return [];
    if (isFull(losses, origin, age + 1)) return [];
    const [n, centre] = [column.length, mean(column.map(([, value]) => value))];
    // Von Neumann's successive differences, so that the change itself is not taken for noise.
    const variance = sumBy(column.slice(1), ([, value], k) => square(value - column[k][1])) / (2 * (n - 1));
    const freedom = (2 * square(n - 1)) / (3 * n - 4);
    const t = (latest - centre) / Math.sqrt(Math.max(variance, 1e-12) * (1 + 1 / n));
    const score = -Math.sign(t) * normalQuantile(clamp(studentTail(Math.abs(t), freedom), 1e-4, 0.5));
    return { change: latest - centre, score, weight: Math.max(0, mean(column.map(([i]) => weightAt(i, age)))) };
  });
  const weight = sumBy(found, (own) => own.weight);
  if (found.length < 2 || !weight) return null;
  return {
    change: exp(sumBy(found, (own) => own.weight * own.change) / weight) - 1,
    score: sumBy(found, (own) => Math.sqrt(own.weight) * own.score) / Math.sqrt(weight),
  };
}

/** Yearly growth down the columns: one slope, with a level for each age. */
export function growthOf(losses: Losses, cells: Row[]): number | null {
  const centred = range(losses.width).flatMap((age) => {
    const column = columnOf(losses, cells, age);
    const centre = mean(column.map(([origin]) => origin));
    return column.map(([origin, value]) => ({ years: ((origin - centre) * losses.originMonths) / 12, value }));
  });
  const slope = ratio(
    sumBy(centred, ({ years, value }) => years * value),
    sumBy(centred, ({ years }) => square(years)),
  );
  return slope === null ? null : exp(slope) - 1;
}
