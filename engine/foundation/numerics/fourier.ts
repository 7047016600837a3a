import { cos, sin } from './elementary.ts';

/** Complex numbers, as two arrays of one length. */
export interface Complexes {
  re: Float64Array;
  im: Float64Array;
}

const circles = new Map<number, Complexes>();

/** An eighth of the turn is computed, and the rest mirrored. */
function traceCircle({ re, im }: Complexes, size: number): void {
  const quarter = size / 4;
  for (let k = 0; k <= size / 8; k++) {
    const along = cos((2 * Math.PI * k) / size);
    const across = sin((2 * Math.PI * k) / size);
    re[k] = along;
    re[quarter - k] = across;
    re[quarter + k] = -across;
    re[2 * quarter - k] = -along;
    im[k] = im[2 * quarter - k] = -across;
    im[quarter - k] = im[quarter + k] = -along;
  }
}

/** e^(−2πik/size) over half a turn. */
export function unitCircle(size: number): Complexes {
  const known = circles.get(size);
  if (known) return known;
  const circle = { re: new Float64Array(size / 2 + 1), im: new Float64Array(size / 2 + 1) };
  traceCircle(circle, size);
  circles.set(size, circle);
  return circle;
}

function reverseBits(re: Float64Array, im: Float64Array): void {
  for (let i = 1, j = 0; i < re.length; i++) {
    // Adds one to j, from its top bit down.
    j ^= re.length - (re.length >> (32 - Math.clz32(i & -i)));
    if (i >= j) continue;
    const heldRe = re[i];
    const heldIm = im[i];
    re[i] = re[j];
    im[i] = im[j];
    re[j] = heldRe;
    im[j] = heldIm;
  }
}

/** Joins each pair of neighbouring transforms of length `half` into one of twice the length. */
function butterflies(
  re: Float64Array,
  im: Float64Array,
  half: number,
  cosines: Float64Array,
  sines: Float64Array,
): void {
  const stride = (re.length / (2 * half)) | 0;
  for (let pair = 0; pair < re.length >> 1; pair++) {
    const k = pair & (half - 1);
    const a = 2 * pair - k;
    const b = a + half;
    const turnedRe = re[b] * cosines[k * stride] - im[b] * sines[k * stride];
    const turnedIm = re[b] * sines[k * stride] + im[b] * cosines[k * stride];
    re[b] = re[a] - turnedRe;
    im[b] = im[a] - turnedIm;
    re[a] += turnedRe;
    im[a] += turnedIm;
  }
}

/**
 * The discrete Fourier transform in place, for a length that is a power of two from 8 (Cooley and Tukey 1965).
 * Libraries take their sines from the runtime, whose last digits differ between machines.
 */
export function fourier({ re, im }: Complexes): void {
  const circle = unitCircle(re.length);
  reverseBits(re, im);
  for (let half = 1; half < re.length; half *= 2) butterflies(re, im, half, circle.re, circle.im);
}

function mirror({ re, im }: Complexes): void {
  for (let k = 1; k < re.length / 2; k++) {
    re[re.length - k] = re[k];
    im[re.length - k] = -im[k];
  }
}

/** The real sequence whose transform has this first half. It overwrites the spectrum. */
export function realInverse({ re, im }: Complexes): Float64Array {
  mirror({ re, im });
  // Exchanging the two parts turns the transform into its inverse.
  fourier({ re: im, im: re });
  return overLength(re);
}

function overLength(values: Float64Array): Float64Array {
  for (let k = 0; k < values.length; k++) values[k] /= values.length;
  return values;
}
