import { interpolate, totalsOf } from '#engine/foundation/numerics/arrays.ts';
import { atan2, cos, cube, exp, expm1, log1p, sin, square } from '#engine/foundation/numerics/elementary.ts';
import { fourier, realInverse, unitCircle } from '#engine/foundation/numerics/fourier.ts';
import { normalCdf, normalQuantile } from '#engine/foundation/numerics/special.ts';
import type { Severity } from './severity.ts';

/** Poisson with mean `mean` × q, where q is gamma with mean 1. */
export interface Frequency {
  mean: number;
  structureSd: number;
}

/** Infinity where one does not exist. */
export interface Cumulants {
  mean: number;
  variance: number;
  /** The third central moment. */
  third: number;
}

/** Of a year's claims, from the claim's raw moments a₁, a₂ and a₃; Clemente, Savelli and Zappa (2015). */
export function compoundCumulants({ mean: n, structureSd }: Frequency, severity: Severity, cap = Infinity): Cumulants {
  const [a1, a2, a3] = [1, 2, 3].map((k) => severity.limitedMoment(k, cap));
  const v = square(structureSd);
  return {
    mean: n * a1,
    variance: n * a2 + square(n * a1) * v,
    third: a3 === Infinity ? Infinity : n * a3 + 3 * n * n * a1 * a2 * v + 2 * cube(n * a1) * v * v,
  };
}

export function addCumulants(parts: readonly Cumulants[]): Cumulants {
  return totalsOf(parts);
}

const POINTS = 1 << 14;
const TILT = 8;
const CORRECTED_CELLS = 64;
const REACH = 6;
const NODES_PER_UNIT = 512;

/** The year's total claims at evenly spaced normal scores, so that drawing a year is one interpolation. */
export type QuantileTable = Float64Array;

const SCORE_CDF = Float64Array.from({ length: 2 * REACH * NODES_PER_UNIT + 1 }, (_, node) =>
  normalCdf(node / NODES_PER_UNIT - REACH),
);

export function atScore(table: QuantileTable, score: number): number {
  return interpolate(table, (score + REACH) * NODES_PER_UNIT);
}

export function quantileOf(table: QuantileTable, level: number): number {
  return atScore(table, normalQuantile(level));
}

export function expectation(table: QuantileTable, of: (total: number) => number): number {
  let total = 0;
  for (let node = 1; node < table.length; node++) {
    total += (SCORE_CDF[node] - SCORE_CDF[node - 1]) * of((table[node] + table[node - 1]) / 2);
  }
  return total;
}

/**
 * The mean-preserving lattice severity, as its survival in each cell. Rounding to the lattice adds variance, which
 * on a large book would rival the true one; it is taken out again by matching the second moment in the first cells.
 * A little is left in, to damp the ripples of that negative mass.
 */
function latticeSurvival(severity: Severity, step: number, n: number): { survival: Float64Array; beforeZero: number } {
  const survival = new Float64Array(POINTS);
  for (let cell = 0, below = 0; cell < POINTS; cell++) {
    const above = severity.limitedMoment(1, (cell + 1) * step);
    survival[cell] = (above - below) / step;
    if (above === below) break;
    below = above;
  }
  const added = Array.from({ length: CORRECTED_CELLS }, (_, cell) => {
    const second = severity.limitedMoment(2, (cell + 1) * step) - severity.limitedMoment(2, cell * step);
    return Math.max(0, survival[cell] * (1 + 2 * cell) - second / square(step));
  });
  const strength = Math.max(0, 1 - 16 / (n * added.reduce((a, b) => a + b)));
  added.forEach((variance, cell) => {
    survival[cell] -= (strength * variance) / 2;
    if (cell > 0) survival[cell - 1] += (strength * variance) / 2;
  });
  return { survival, beforeZero: (strength * added[0]) / 2 };
}

/** e^(−TILT·cell/POINTS), which damps what would wrap around the lattice. */
let tilts: Float64Array | undefined;

/** Probabilities of the lattice points from `offset`, by FFT with exponential tilting (Grübel and Hermesmeier 1999). */
function latticeMasses(
  { mean: n, structureSd }: Frequency,
  survival: Float64Array,
  beforeZero: number,
  offset: number,
): Float64Array {
  const decay = TILT / POINTS;
  const v = square(structureSd);
  const tilt = (tilts ??= survival.map((_, cell) => exp(-decay * cell)));
  const spectrum = { re: survival.map((value, cell) => value * tilt[cell]), im: new Float64Array(POINTS) };
  spectrum.re[POINTS - 1] += beforeZero * exp(decay);
  fourier(spectrum);
  const halfAngles = unitCircle(2 * POINTS);
  const shrink = exp(-decay);
  const shrinkLessOne = expm1(-decay);
  for (let k = 0; k <= POINTS / 2; k++) {
    // The severity's transform less 1 is (z − 1) × that of its survival, which avoids cancellation.
    const zRe = shrinkLessOne - 2 * shrink * square(halfAngles.im[k]);
    const zIm = shrink * halfAngles.im[2 * k];
    let re = n * (zRe * spectrum.re[k] - zIm * spectrum.im[k]);
    let im = n * (zRe * spectrum.im[k] + zIm * spectrum.re[k]);
    if (v > 0) {
      const a = -v * re;
      const b = -v * im;
      re = -log1p(2 * a + a * a + b * b) / (2 * v);
      im = -atan2(b, 1 + a) / v;
    }
    const size = exp(re + decay * offset);
    const phase = im + (2 * Math.PI * ((k * offset) % POINTS)) / POINTS;
    // Most frequencies of a large book are too small to reach any digit, and their sines are the dearest part.
    spectrum.re[k] = size < 1e-40 ? 0 : size * cos(phase);
    spectrum.im[k] = size < 1e-40 ? 0 : size * sin(phase);
  }
  return realInverse(spectrum).map((mass, cell) => mass / tilt[cell]);
}

/** The whole distribution of a year's claims, from under one claim a year to many millions. */
export function quantileTable(frequency: Frequency, severity: Severity): QuantileTable {
  const table = new Float64Array(SCORE_CDF.length);
  const n = frequency.mean;
  if (!(n * severity.survival(0) > 1e-12)) return table;
  // The lattice is sized on claims capped at the one-in-a-hundred-year size, whose moments always exist.
  const cap = severity.inverseSurvival(0.01 * Math.min(severity.survival(0), 1 / n));
  const { mean, variance } = compoundCumulants(frequency, severity, cap);
  const spread = Math.sqrt(variance);
  const low = Math.max(0, mean - 12 * spread);
  const step = (mean + Math.max(48 * spread, 4 * cap) - low) / POINTS;
  const { survival, beforeZero } = latticeSurvival(severity, step, n);
  const offset = Math.floor(low / step) - (beforeZero > 0 ? 256 : 0);
  const masses = latticeMasses(frequency, survival, beforeZero, offset);
  let [cell, below] = [0, 0];
  for (let node = 0; node < table.length; node++) {
    const level = SCORE_CDF[node];
    while (cell < POINTS && below + masses[cell] < level) below += masses[cell++];
    if (cell < POINTS && level < 1 - 1e-7) {
      table[node] = offset + cell <= 0 ? 0 : (offset + cell - 0.5 + (level - below) / masses[cell]) * step;
    } else {
      // Beyond the lattice, or its precision, a bad year is one very large claim on top of an ordinary year.
      const claim = severity.inverseSurvival(Math.min(1, (1 - level) / n));
      table[node] = Math.max(table[node - 1], claim + n * severity.limitedMoment(1, claim) * Math.min(1, claim / cap));
    }
  }
  return table;
}
