import { square } from '#engine/foundation/numerics/elementary.ts';
import type { Random } from '#engine/foundation/numerics/random.ts';
import { Band } from './band.ts';
import type { Frequency } from './cumulants.ts';
import type { Severity } from './severity.ts';

/** A book with no more claims than this is drawn claim by claim. */
const SMALL_BOOK = 40;
/** In a larger book, this many of the largest claims of an average year are drawn one by one. */
const LARGE_CLAIMS = 8;

export interface Cover {
  retention: number;
  limit: number;
}

/** Fills the years' gross claims, and each cover's total before any aggregate terms. `note` is told of each single claim. */
export type DrawYears = (
  random: Random,
  size: number,
  gross: Float64Array,
  ceded: Float64Array[],
  note?: (year: number, claim: number) => void,
) => void;

/** Draws one year after another. */
class Year {
  /** The last year's claims that were drawn one by one: how many, and their sizes. */
  singles = 0;
  sizes = new Float64Array(8 * LARGE_CLAIMS);
  private readonly mean: number;
  private readonly variance: number;
  private readonly bands: Band[];
  private readonly large?: Band;
  private readonly retentions: Float64Array;
  private readonly limits: Float64Array;
  private readonly paid: Float64Array;

  constructor(mean: number, variance: number, bands: Band[], large: Band | undefined, covers: readonly Cover[]) {
    this.mean = mean;
    this.variance = variance;
    this.bands = bands;
    this.large = large;
    this.retentions = Float64Array.from(covers, (cover) => cover.retention);
    this.limits = Float64Array.from(covers, (cover) => cover.limit);
    this.paid = new Float64Array(covers.length);
  }

  draw(random: Random, year: number, gross: Float64Array, ceded: Float64Array[]): void {
    const { mean, variance, bands, large, retentions, limits, paid } = this;
    const expected = variance > 0 ? mean * variance * random.gamma(1 / variance) : mean;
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
    const singles = (this.singles = large ? random.poisson(expected * large.probability) : 0);
    if (singles > this.sizes.length) this.sizes = new Float64Array(2 * singles);
    const { sizes } = this;
    large?.fill(random, sizes, singles);
    for (let k = 0; k < singles; k++) total += sizes[k];
    gross[year] = total;
    for (let c = 0; c < paid.length; c++) {
      const retention = retentions[c];
      const limit = limits[c];
      let recovered = paid[c];
      for (let k = 0; k < singles; k++) {
        const excess = sizes[k] - retention;
        // Its positive part, without a branch that would often be guessed wrongly.
        const over = (excess + Math.abs(excess)) / 2;
        recovered += over < limit ? over : limit;
      }
      ceded[c][year] = recovered;
      paid[c] = 0;
    }
  }
}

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
  const year = new Year(n, square(structureSd), bands, large, covers);

  return (random, size, gross, ceded, note) => {
    for (let y = 0; y < size; y++) {
      year.draw(random, y, gross, ceded);
      if (note) for (let k = 0; k < year.singles; k++) note(y, year.sizes[k]);
    }
  };
}
