export function range(length: number): number[] {
  // Several times quicker than Array.from, which shows in a close of many lines.
  const indices: number[] = [];
  for (let index = 0; index + 1 <= length; index++) indices.push(index);
  return indices;
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function sumBy<T>(items: readonly T[], amount: (item: T, index: number) => number): number {
  let total = 0;
  for (let i = 0; i < items.length; i++) total += amount(items[i], i);
  return total;
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

export function largest(values: Iterable<number>): number {
  let most = -Infinity;
  for (const value of values) if (value > most) most = value;
  return most;
}

export function smallest(values: Iterable<number>): number {
  let least = Infinity;
  for (const value of values) if (value < least) least = value;
  return least;
}

export function clamp(value: number, low: number, high: number): number {
  // The pluses keep the result unboxed in a hot loop.
  return value < low ? +low : value > high ? +high : value;
}

/** A quotient, or null where it does not exist. */
export function ratio(numerator: number | null, denominator: number | null): number | null {
  return numerator === null || !denominator ? null : numerator / denominator;
}

export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

export function last<T>(items: readonly T[]): T {
  return items[items.length - 1];
}

/** Adds series of unequal length, position by position. */
export function addSeries(series: readonly (readonly number[])[]): number[] {
  const total: number[] = [];
  for (const values of series) values.forEach((value, i) => (total[i] = (total[i] ?? 0) + value));
  return total;
}

export function greatestCommonDivisor(values: Iterable<number>): number {
  let divisor = 0;
  for (let value of values) {
    value = Math.abs(value);
    while (value) [divisor, value] = [value, divisor % value];
  }
  return divisor;
}

/** Reads a table at a fractional index, linearly. */
export function interpolate(table: ArrayLike<number>, position: number): number {
  if (position <= 0) return table[0];
  if (position >= table.length - 1) return table[table.length - 1];
  const below = position | 0;
  return table[below] + (position - below) * (table[below + 1] - table[below]);
}

/** A record whose numeric fields are the sums over the rows, and whose other fields are the first row's. */
export function totalsOf<T extends object>(rows: readonly T[]): T {
  const entries = Object.entries(rows[0]).map(([key, value]) =>
    typeof value === 'number' ? [key, sumBy(rows, (row) => row[key as keyof T] as number)] : [key, value],
  );
  return Object.fromEntries(entries) as T;
}

/** How many values of an ascending list are at most `limit`. */
export function countUpTo(sorted: ArrayLike<number>, limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function product(values: readonly number[]): number {
  return values.reduce((a, b) => a * b, 1);
}
