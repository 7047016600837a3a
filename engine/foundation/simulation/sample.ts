import { NoFiniteValue } from '../documents/extremes.ts';
import { clamp, finiteOrNull, largest, range, smallest, sumBy } from '../numerics/arrays.ts';
import { cube, pow, square } from '../numerics/elementary.ts';
import { select } from '../numerics/ranking.ts';
import { BINS, type Frame, type Tally } from './tally.ts';

export interface Histogram {
  low: number;
  width: number;
  /** The probability of each bin. */
  shares: number[];
  /** The probability beyond the last bin. */
  above: number;
}

export interface Distribution {
  mean: number;
  meanError: number;
  sd: number;
  skewness: number | null;
  quantiles: number[];
  quantileErrors: number[];
  tailMeans: number[];
  tailMeanErrors: number[];
}

function everyNth(values: Float64Array, stride: number): Float64Array {
  const taken = new Float64Array(values.length / stride);
  for (let i = 0; i < taken.length; i++) taken[i] = values[i * stride];
  return taken;
}

/** The count, sum and sum of squares of the amounts above a threshold. */
function excessSums(values: Float64Array, threshold: number): Float64Array {
  const sums = new Float64Array(3);
  for (let i = 0; i < values.length; i++) {
    const over = values[i] - threshold;
    if (over <= 0) continue;
    sums[0]++;
    sums[1] += over;
    sums[2] += over * over;
  }
  return sums;
}

function joinInto(chunks: Float64Array[], room: (length: number) => Float64Array): Float64Array {
  const joined = room(sumBy(chunks, ({ length }) => length));
  let next = 0;
  for (const chunk of chunks) {
    joined.set(chunk, next);
    next += chunk.length;
  }
  return joined;
}

/** One simulated series: its moments, and its exact order statistics from the level it was kept from. */
export class Sample {
  readonly mean: number;
  readonly sd: number;
  readonly skewness: number | null;
  /** 3 for a normal. */
  readonly kurtosis: number | null;
  readonly size: number;
  private readonly frame: Frame;
  private readonly tallies: Tally[];
  private joined?: Float64Array;
  private readonly placed: number[] = [];
  private beyond?: { threshold: number; sums: Float64Array };

  constructor(frame: Frame, tallies: Tally[], size: number) {
    const [first, second, third, fourth] = range(4).map(
      (power) => sumBy(tallies, (tally) => tally.powers[power]) / size,
    );
    const variance = Math.max(0, second - first * first);
    this.mean = frame.centre + first;
    this.sd = Math.sqrt((variance * size) / (size - 1));
    this.skewness = variance > 0 ? (third - 3 * first * second + 2 * cube(first)) / pow(variance, 1.5) : null;
    const central = fourth - 4 * first * third + 6 * square(first) * second - 3 * square(square(first));
    this.kurtosis = variance > 0 ? finiteOrNull(central / square(variance)) : null;
    this.size = size;
    this.frame = frame;
    this.tallies = tallies;
  }

  /** Joined when first needed, since some series are kept only for their chunks. */
  private get tail(): Float64Array {
    return (this.joined ??= joinInto(this.chunks(), (length) => new Float64Array(length)));
  }

  get meanError(): number {
    return this.sd / Math.sqrt(this.size);
  }

  /** What was kept of each chunk, in the order drawn. */
  chunks(): Float64Array[] {
    const stride = 1 + this.frame.parts.length;
    return this.tallies.flatMap(({ kept }) => (kept ? [stride === 1 ? kept : everyNth(kept, stride)] : []));
  }

  /** The value with this many of the sample at or below it. */
  private ranked(rank: number): number {
    const position = clamp(rank, 1, this.size) - 1 - (this.size - this.tail.length);
    // NaN is never kept, which leaves the tail short.
    if (position < 0 && !Number.isFinite(this.mean)) throw new NoFiniteValue('a simulated amount');
    if (position < 0) throw new Error('A quantile was asked for below the part of the sample that was kept.');
    // Values are in order on either side of those already found, so only the stretch between two needs searching.
    const low = largest([-1, ...this.placed.filter((other) => other <= position)]);
    const high = smallest([this.tail.length, ...this.placed.filter((other) => other > position)]);
    if (low === position) return this.tail[position];
    this.placed.push(position);
    return select(this.tail.subarray(low + 1, high), position - low - 1);
  }

  private rankOf(level: number): number {
    return Math.ceil(level * this.size - 1e-7);
  }

  quantile(level: number): number {
    return this.ranked(this.rankOf(level));
  }

  /** Half the distance between the order statistics one binomial standard deviation either side. */
  quantileError(level: number): number {
    const [rank, reach] = [this.rankOf(level), Math.ceil(Math.sqrt(this.size * level * (1 - level)))];
    return (this.ranked(rank + reach) - this.ranked(rank - reach)) / 2;
  }

  /** E[max(X − threshold, 0)^power], for a threshold inside the kept part. */
  excess(threshold: number, power: 0 | 1 | 2 = 1): number {
    if (this.beyond?.threshold !== threshold) this.beyond = { threshold, sums: excessSums(this.tail, threshold) };
    return this.beyond.sums[power] / this.size;
  }

  /** Expected shortfall in the form of Acerbi and Tasche (2002), which is right where the quantile is an atom. */
  tailMean(level: number): number {
    const quantile = this.quantile(level);
    return quantile + this.excess(quantile) / (1 - level);
  }

  tailMeanError(level: number): number {
    const quantile = this.quantile(level);
    const variance = this.excess(quantile, 2) - square(this.excess(quantile));
    return Math.sqrt(Math.max(0, variance) / this.size) / (1 - level);
  }

  /** Each part's mean over this series' tail years. They add up to the tail mean when the parts add up to the series. */
  contributions(level: number): number[] {
    const [quantile, stride] = [this.quantile(level), 1 + this.frame.parts.length];
    const [above, at] = [new Float64Array(stride), new Float64Array(stride)];
    for (const { kept = [] } of this.tallies) {
      for (let i = 0; i < kept.length; i += stride) {
        if (kept[i] < quantile) continue;
        const sums = kept[i] > quantile ? above : at;
        sums[0]++;
        for (let part = 1; part < stride; part++) sums[part] += kept[i + part];
      }
    }
    const years = (1 - level) * this.size;
    return this.frame.parts.map((_, part) => (above[part + 1] + ((years - above[0]) * at[part + 1]) / at[0]) / years);
  }

  histogram(): Histogram {
    if (!this.frame.bins) throw new Error('No histogram was kept for this series.');
    const share = (bin: number): number => sumBy(this.tallies, ({ counts }) => counts?.[bin] ?? 0) / this.size;
    return { ...this.frame.bins, shares: range(BINS).map((bin) => share(bin + 1)), above: share(BINS + 1) };
  }

  /** For many series that are read once. Their tails take turns in one array, as fresh memory costs more than sorting. */
  static distributionsInTurn(levels: readonly number[]): (sample: Sample) => Distribution {
    let shared = new Float64Array(0);
    const room = (length: number): Float64Array =>
      (shared = shared.length < length ? new Float64Array(2 * length) : shared).subarray(0, length);
    return ({ frame, tallies, size }) => {
      const passing = new Sample(frame, tallies, size);
      passing.joined = joinInto(passing.chunks(), room);
      return passing.distribution(levels);
    };
  }

  distribution(levels: readonly number[]): Distribution {
    const tails = levels.map((level) => [this.tailMean(level), this.tailMeanError(level)]);
    return {
      mean: this.mean,
      meanError: this.meanError,
      sd: this.sd,
      skewness: this.skewness,
      quantiles: levels.map((level) => this.quantile(level)),
      quantileErrors: levels.map((level) => this.quantileError(level)),
      tailMeans: tails.map(([mean]) => mean),
      tailMeanErrors: tails.map(([, error]) => error),
    };
  }
}
