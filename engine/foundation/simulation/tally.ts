import { select, selectInTail } from '../numerics/ranking.ts';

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

function frameOf(values: Float64Array, { from, histogram, parts = [], leading }: Wanted, spare: Float64Array): Frame {
  const size = Math.min(spare.length, leading ?? Infinity);
  // A value of the series itself, so that a constant series has a variance of exactly zero.
  const centre = select(values.slice(0, Math.min(size, 101)), Math.min(size, 101) >> 1);
  const frame: Frame = { centre, floor: Infinity, parts, leading };
  if (from === undefined && !histogram) return frame;
  const copy = spare.subarray(0, size);
  copy.set(values.subarray(0, size));
  const at = (level: number): number => selectInTail(copy, Math.floor(level * (size - 1)));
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

export function framesOf(series: Float64Array[], drawn: number, wanted: Wanted[]): Frame[] {
  const spare = new Float64Array(drawn);
  return wanted.map((own, s) => frameOf(series[s], own, spare));
}

/** A short first stretch lets the compiler see `addPowers` to its end. Otherwise its code would be dropped there each time. */
const FIRST_STRETCH = 64;

/** Adds to the sums of powers, and lists the indices at or above the floor after the first `listed`. Gives their number. */
function addPowers(
  values: Float64Array,
  from: number,
  to: number,
  frame: Frame,
  sums: Float64Array,
  indices: Int32Array,
  listed: number,
): number {
  const { centre, floor } = frame;
  let first = sums[0];
  let second = sums[1];
  let third = sums[2];
  let fourth = sums[3];
  let count = listed;
  for (let i = from; i < to; i++) {
    const value = values[i];
    const distance = value - centre;
    const square = distance * distance;
    first += distance;
    second += square;
    third += square * distance;
    fourth += square * square;
    if (value >= floor) indices[count++] = i;
  }
  sums[0] = first;
  sums[1] = second;
  sums[2] = third;
  sums[3] = fourth;
  return count;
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

function gather(values: Float64Array, indices: Int32Array, count: number, into: Float64Array, stride: number): void {
  for (let i = 0; i < count; i++) into[i * stride] = values[indices[i]];
}

/** Kept from chunk to chunk, since fresh memory is slow. */
let indices = new Int32Array(0);

export function tallyChunk(series: Float64Array[], drawn: number, frames: Frame[]): Tally[] {
  if (indices.length < drawn) indices = new Int32Array(drawn);
  const sums = new Float64Array(4);
  return frames.map((frame, s) => {
    const { floor, bins, parts, leading = drawn } = frame;
    const [values, size] = [series[s], Math.min(drawn, leading)];
    const middle = Math.min(size, FIRST_STRETCH);
    const listed = addPowers(values, 0, middle, frame, sums.fill(0), indices, 0);
    const count = addPowers(values, middle, size, frame, sums, indices, listed);
    const tally: Tally = { powers: [sums[0], sums[1], sums[2], sums[3]] };
    if (bins) tally.counts = binCounts(values, size, bins.low, bins.width);
    if (floor === Infinity) return tally;
    const stride = 1 + parts.length;
    const kept = new Float64Array(count * stride);
    [s, ...parts].forEach((source, offset) => gather(series[source], indices, count, kept.subarray(offset), stride));
    return { ...tally, kept };
  });
}
