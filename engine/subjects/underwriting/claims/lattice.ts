import { range, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { atan2, cos, cube, exp, expm1, log1p, sin, square } from '#engine/foundation/numerics/elementary.ts';
import { type Complexes, fourier, realInverse, unitCircle } from '#engine/foundation/numerics/fourier.ts';
import { compoundCumulants, type Frequency } from './cumulants.ts';
import { type MassPoints, massPointsOf } from './mass-points.ts';
import type { Severity } from './severity.ts';
import type { Span } from './spans.ts';

export const POINTS = 1 << 14;
const TILT = 8;
const DECAY = TILT / POINTS;
const CORRECTED_CELLS = 64;

/** The probabilities of the annual totals (offset + cell) × step. */
export interface Lattice {
  masses: Float64Array;
  offset: number;
  step: number;
  /** The part of each that comes from mass points alone. */
  atoms?: Float64Array;
}

/** A claim on the lattice, as its survival in each cell. */
interface LatticeClaim {
  survival: Float64Array;
  /** Corrections reach the two cells below zero: first −1, then −2. */
  belowZero: [number, number];
  /** The probability that is left out, where only some claims are counted. */
  defect?: number;
}

/** The rounding that keeps the mean. */
function rounded(severity: Severity, step: number): Float64Array {
  const survival = new Float64Array(POINTS);
  for (let cell = 0, below = 0; cell < POINTS; cell++) {
    const above = severity.limitedMoment(1, (cell + 1) * step);
    survival[cell] = (above - below) / step;
    if (above === below) break;
    below = above;
  }
  return survival;
}

/**
 * Rounding adds variance, which on a large book would rival the true one. It is taken out again by matching the second
 * moment in the first cells. A little is left in, to damp the ripples of that negative mass.
 */
function matchVariance({ survival, belowZero }: LatticeClaim, severity: Severity, step: number, n: number): void {
  const added = range(CORRECTED_CELLS).map((cell) => {
    const second = severity.limitedMoment(2, (cell + 1) * step) - severity.limitedMoment(2, cell * step);
    return Math.max(0, survival[cell] * (1 + 2 * cell) - second / square(step));
  });
  const strength = Math.max(0, 1 - 16 / (n * sum(added)));
  added.forEach((variance, cell) => {
    survival[cell] -= (strength * variance) / 2;
    if (cell > 0) survival[cell - 1] += (strength * variance) / 2;
  });
  belowZero[0] = (strength * added[0]) / 2;
}

/** Where a step holds many claims, rounding adds about mean × step² to the third cumulant. This is when that shows. */
export function roundingSkews(frequency: Frequency, severity: Severity, step: number): boolean {
  const { mean, variance } = compoundCumulants(frequency, severity, POINTS * step);
  return mean * square(step) > 0.005 * variance * Math.sqrt(variance) && mean > 100 * Math.sqrt(variance);
}

/** By a third central difference, which moves neither the mean nor the variance. */
function matchSkewness({ survival, belowZero }: LatticeClaim, severity: Severity, step: number): void {
  const onLattice =
    belowZero[0] + sumBy(range(CORRECTED_CELLS), (cell) => survival[cell] * (3 * cell * (cell + 1) + 1));
  const change = (severity.limitedMoment(3, CORRECTED_CELLS * step) / cube(step) - onLattice) / 12;
  survival[1] += change;
  survival[0] -= change;
  belowZero[0] -= change;
  belowZero[1] += change;
}

function onlyMassPoints({ points, rest }: MassPoints, step: number): LatticeClaim {
  const survival = new Float64Array(POINTS);
  for (const { size, probability } of points) survival[Math.min(POINTS, Math.round(size / step)) - 1] += probability;
  for (let cell = POINTS - 2; cell >= 0; cell--) survival[cell] += survival[cell + 1];
  return { survival, belowZero: [0, 0], defect: rest };
}

/** e^(−TILT·cell/POINTS), which damps what would wrap around the lattice. */
let tilts: Float64Array | undefined;

/** Turns the first half of the transform of a claim's survival into that of the year's total. */
function compound(spectrum: Complexes, n: number, v: number, defect: number, offset: number): void {
  const halfAngles = unitCircle(2 * POINTS).im;
  const shrink = exp(-DECAY);
  const shrinkLessOne = expm1(-DECAY);
  // Most frequencies of a large book are under 1e-40, too small to reach any digit.
  const depth = 40 * Math.LN10 + DECAY * offset;
  const negligible = v > 0 ? expm1(2 * v * depth) : depth;
  for (let k = 0; k <= POINTS / 2; k++) {
    // The severity's transform less 1 is (z − 1) × that of its survival, which avoids cancellation.
    const zRe = shrinkLessOne - 2 * shrink * square(halfAngles[k]);
    const zIm = shrink * halfAngles[2 * k];
    const re = n * (zRe * spectrum.re[k] - zIm * spectrum.im[k] - defect);
    const im = n * (zRe * spectrum.im[k] + zIm * spectrum.re[k]);
    const a = -v * re;
    const b = -v * im;
    const decline = v > 0 ? 2 * a + a * a + b * b : -re;
    spectrum.re[k] = spectrum.im[k] = 0;
    if (decline > negligible) continue;
    const size = exp((v > 0 ? -log1p(decline) / (2 * v) : re) + DECAY * offset);
    const phase = (v > 0 ? -atan2(b, 1 + a) / v : im) + (2 * Math.PI * ((k * offset) % POINTS)) / POINTS;
    spectrum.re[k] = size * cos(phase);
    spectrum.im[k] = size * sin(phase);
  }
}

function tilted(values: Float64Array, tilt: Float64Array): Float64Array {
  for (let cell = 0; cell < POINTS; cell++) values[cell] *= tilt[cell];
  return values;
}

function untilted(values: Float64Array, tilt: Float64Array): Float64Array {
  for (let cell = 0; cell < POINTS; cell++) values[cell] /= tilt[cell];
  return values;
}

/** Probabilities of the lattice points from `offset`, by FFT with exponential tilting (Grübel and Hermesmeier 1999). */
function compounded(
  { mean, structureSd }: Frequency,
  { survival, belowZero, defect = 0 }: LatticeClaim,
  offset: number,
): Float64Array {
  const tilt = (tilts ??= survival.map((_, cell) => exp(-DECAY * cell)));
  const spectrum = { re: tilted(survival.slice(), tilt), im: new Float64Array(POINTS) };
  belowZero.forEach((value, k) => (spectrum.re[POINTS - 1 - k] += value * exp((k + 1) * DECAY)));
  fourier(spectrum);
  compound(spectrum, mean, square(structureSd), defect, offset);
  return untilted(realInverse(spectrum), tilt);
}

export const stepOf = ({ low, high }: Span): number => (high - low) / POINTS;

export function latticeOf(frequency: Frequency, severity: Severity, span: Span): Lattice {
  const massPoints = massPointsOf(frequency, severity, stepOf(span));
  const step = massPoints ? massPoints.unit / Math.floor(massPoints.unit / stepOf(span)) : stepOf(span);
  const claim: LatticeClaim = { survival: rounded(severity, step), belowZero: [0, 0] };
  matchVariance(claim, severity, step, frequency.mean);
  const offset = Math.floor(span.low / step) - (claim.belowZero[0] > 0 ? 256 : 0);
  if (roundingSkews(frequency, severity, step)) matchSkewness(claim, severity, step);
  return {
    masses: compounded(frequency, claim, offset),
    offset,
    step,
    atoms: massPoints && compounded(frequency, onlyMassPoints(massPoints, step), offset),
  };
}
