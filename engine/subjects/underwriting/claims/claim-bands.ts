import { clamp, interpolate } from '#engine/foundation/numerics/arrays.ts';
import { cube, pow, square } from '#engine/foundation/numerics/elementary.ts';
import type { Random } from '#engine/foundation/numerics/random.ts';
import type { Frequency } from './cumulants.ts';
import type { Severity } from './severity.ts';

/** A book with no more claims than this is drawn claim by claim. */
const SMALL_BOOK = 40;
/** In a larger book, this many of the largest claims of an average year are drawn one by one. */
const LARGE_CLAIMS = 8;
const NODES = 2048;
const EXACT_NODES = 16;

export interface Cover {
  retention: number;
  limit: number;
}

/** The claims between two sizes. */
class Band {
  readonly low: number;
  readonly high: number;
  readonly probability: number;
  private readonly severity: Severity;
  private readonly beyond: number;
  private readonly sizes: Float64Array;
  private readonly mean: number;
  private readonly sd: number;
  private readonly skewness: number;
  /** From this count on, the sum is close enough to normal for its moments to stand in. */
  private readonly enough: number;

  constructor(severity: Severity, low: number, high: number) {
    this.severity = severity;
    this.low = low;
    this.high = high;
    this.beyond = high === Infinity ? 0 : severity.survival(high);
    this.probability = severity.survival(low) - this.beyond;
    this.sizes = Float64Array.from({ length: NODES + 1 }, (_, node) => this.sizeAt(Math.max(node, 1) / NODES));
    const upTo = (k: number, x: number): number => severity.limitedMoment(k, x) - pow(x, k) * severity.survival(x);
    const [a1, a2, a3] = [1, 2, 3].map((k) =>
      high === Infinity ? 0 : (upTo(k, high) - upTo(k, low)) / this.probability,
    );
    // Rounding can spoil the moments of a narrow band; they are held to what its width allows.
    const width = high - low;
    this.mean = clamp(a1, low, high);
    this.sd = Math.sqrt(clamp(a2 - a1 * a1, 0, (width * width) / 4));
    this.skewness =
      this.sd > 0 ? clamp((a3 - 3 * a1 * a2 + 2 * cube(a1)) / cube(this.sd), -width / this.sd, width / this.sd) : 0;
    this.enough = Math.max(10, square(this.skewness / 0.5));
  }

  private sizeAt(share: number): number {
    const survival = this.beyond + Math.min(share, 1 - 1e-12) * this.probability;
    return clamp(this.severity.inverseSurvival(survival), this.low, this.high);
  }

  one(random: Random): number {
    const position = random.uniform() * NODES;
    if (this.severity.discrete) return this.sizeAt(position / NODES);
    return position < EXACT_NODES
      ? this.sizeAt((random.fine() * EXACT_NODES) / NODES)
      : interpolate(this.sizes, position);
  }

  total(random: Random, count: number): number {
    if (count < this.enough) {
      let total = 0;
      for (let i = 0; i < count; i++) total += this.one(random);
      return total;
    }
    // The normal power form, rescaled so that its mean and variance are exact.
    const root = Math.sqrt(count);
    const bend = this.skewness / (6 * root);
    const z = random.normal();
    const standard = (z + bend * (z * z - 1)) / Math.sqrt(1 + 2 * bend * bend);
    return clamp(count * this.mean + root * this.sd * standard, count * this.low, count * this.high);
  }
}

/** Fills the years' gross claims, and each cover's total before any aggregate terms. `note` is told of each single claim. */
export type DrawYears = (
  random: Random,
  size: number,
  gross: Float64Array,
  ceded: Float64Array[],
  note?: (year: number, claim: number) => void,
) => void;

/**
 * Claim sizes are cut at every cover's ends. Inside such a band each cover pays a linear function of the claim, so
 * the band's count and total give the gross and all ceded amounts together, however low a retention is. Claims
 * above `singlyAbove` are always drawn one by one.
 */
export function prepareYears(
  { mean: n, structureSd }: Frequency,
  severity: Severity,
  covers: readonly Cover[],
  singlyAbove = Infinity,
): DrawYears {
  const threshold = n <= SMALL_BOOK ? 0 : Math.min(singlyAbove, severity.inverseSurvival(LARGE_CLAIMS / n));
  const ends = covers
    .flatMap(({ retention, limit }) => [retention, retention + limit])
    .filter((end) => end < threshold);
  const edges = [...new Set([0, ...ends, threshold])].sort((a, b) => a - b);
  const bands = edges
    .slice(1)
    .flatMap((high, i) =>
      severity.survival(edges[i]) > severity.survival(high) ? [new Band(severity, edges[i], high)] : [],
    );
  const large = severity.survival(threshold) > 0 ? new Band(severity, threshold, Infinity) : undefined;
  const retentions = Float64Array.from(covers, (cover) => cover.retention);
  const limits = Float64Array.from(covers, (cover) => cover.limit);
  const paid = new Float64Array(covers.length);
  const variance = square(structureSd);

  return (random, size, gross, ceded, note) => {
    for (let year = 0; year < size; year++) {
      const expected = variance > 0 ? n * variance * random.gamma(1 / variance) : n;
      let total = 0;
      for (let b = 0; b < bands.length; b++) {
        const band = bands[b];
        const count = random.poisson(expected * band.probability);
        const amount = band.total(random, count);
        total += amount;
        for (let c = 0; c < paid.length; c++) {
          if (band.high <= retentions[c]) continue;
          paid[c] += band.low >= retentions[c] + limits[c] ? count * limits[c] : amount - count * retentions[c];
        }
      }
      for (let left = large ? random.poisson(expected * large.probability) : 0; large && left > 0; left--) {
        const claim = large.one(random);
        total += claim;
        note?.(year, claim);
        for (let c = 0; c < paid.length; c++) {
          const excess = claim - retentions[c];
          if (excess > 0) paid[c] += excess < limits[c] ? excess : limits[c];
        }
      }
      gross[year] = total;
      for (let c = 0; c < paid.length; c++) {
        ceded[c][year] = paid[c];
        paid[c] = 0;
      }
    }
  };
}
