import { select } from '../numerics/ranking.ts';

export const BINS = 72;

/** What is wanted of a series beyond its moments. */
export interface Wanted {
  /** The lowest level at which a quantile will be asked for. */
  from?: number;
  histogram?: boolean;
  /** Series whose values are kept for this one's tail years, to allocate its tail mean. */
  parts?: number[];
  /** Only this many values of each chunk count, where fewer are enough. */
  leading?: number;
}

/** Fixed from the first chunk, so that later chunks keep only sums, counts and the tail. */
export interface Frame {
  centre: number;
  floor: number;
  bins?: { low: number; width: number };
  parts: number[];
  leading?: number;
}

export interface Tally {
  /** Sums of the first four powers of the distance from the centre. */
  powers: [number, number, number, number];
  /** The values at or above the floor, each followed by its parts. */
  kept?: Float64Array;
  /** With one more at each end for values outside the bins. */
  counts?: Int32Array;
}

/** The share of values to keep: seven standard errors more than the level needs, and room for its sampling error. */
export function keptShare(level: number, size: number): number {
  return Math.min(1, 1 - level + 8 * Math.sqrt((1 - level) / size) + 30 / size);
}

export function frameOf(values: Float64Array, drawn: number, { from, histogram, parts = [], leading }: Wanted): Frame {
  const size = Math.min(drawn, leading ?? drawn);
  // A value of the series itself, so that a constant series has a variance of exactly zero.
  const centre = select(values.slice(0, Math.min(size, 101)), Math.min(size, 101) >> 1);
  const frame: Frame = { centre, floor: Infinity, parts, leading };
  if (from === undefined && !histogram) return frame;
  const copy = values.slice(0, size);
  const at = (level: number): number => select(copy, Math.floor(level * (size - 1)));
  if (from !== undefined) {
    const share = keptShare(from, size);
    frame.floor = share === 1 ? -Infinity : at(1 - share);
  }
  if (histogram) {
    const [low, high] = [at(0.0005), at(0.998)];
    const span = (high - low) * 1.1 || Math.abs(low) * 0.01 || 1;
    frame.bins = { low, width: span / BINS };
  }
  return frame;
}

function powerSums(values: Float64Array, size: number, centre: number): Tally['powers'] {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  for (let i = 0; i < size; i++) {
    const distance = values[i] - centre;
    const square = distance * distance;
    first += distance;
    second += square;
    third += square * distance;
    fourth += square * square;
  }
  return [first, second, third, fourth];
}

function binCounts(values: Float64Array, size: number, low: number, width: number): Int32Array {
  const counts = new Int32Array(BINS + 2);
  const scale = 1 / width;
  for (let i = 0; i < size; i++) {
    const position = (values[i] - low) * scale;
    counts[position < 0 ? 0 : position >= BINS ? BINS + 1 : (position | 0) + 1]++;
  }
  return counts;
}

function indicesFrom(values: Float64Array, size: number, floor: number, into: Int32Array): number {
  let count = 0;
  // Without a branch, which would be guessed wrongly for a wide tail.
  for (let i = 0; i < size; i++) {
    into[count] = i;
    count += Number(values[i] >= floor);
  }
  return count;
}

function gather(values: Float64Array, indices: Int32Array, count: number, into: Float64Array, stride: number): void {
  for (let i = 0; i < count; i++) into[i * stride] = values[indices[i]];
}

export function tallyChunk(series: Float64Array[], drawn: number, frames: Frame[]): Tally[] {
  const indices = new Int32Array(drawn);
  return frames.map(({ centre, floor, bins, parts, leading = drawn }, s) => {
    const [values, size] = [series[s], Math.min(drawn, leading)];
    const tally: Tally = { powers: powerSums(values, size, centre) };
    if (bins) tally.counts = binCounts(values, size, bins.low, bins.width);
    if (floor === Infinity) return tally;
    const count = indicesFrom(values, size, floor, indices);
    const stride = 1 + parts.length;
    const kept = new Float64Array(count * stride);
    [s, ...parts].forEach((source, offset) => gather(series[source], indices, count, kept.subarray(offset), stride));
    return { ...tally, kept };
  });
}
