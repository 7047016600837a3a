// The language leaves Math.exp, ** and their like to each runtime, and runtimes differ in the last digits. These
// functions use only the arithmetic that IEEE 754 defines to the bit, so a run replays on any machine.
import stdlibAtan2 from '@stdlib/math-base-special-atan2';
import stdlibCos from '@stdlib/math-base-special-cos';
import stdlibExpm1 from '@stdlib/math-base-special-expm1';
import stdlibLog1p from '@stdlib/math-base-special-log1p';
import stdlibPow from '@stdlib/math-base-special-pow';
import stdlibSin from '@stdlib/math-base-special-sin';

export const atan2: (y: number, x: number) => number = stdlibAtan2;
export const cos: (x: number) => number = stdlibCos;
export const expm1: (x: number) => number = stdlibExpm1;
export const log1p: (x: number) => number = stdlibLog1p;
export const pow: (base: number, exponent: number) => number = stdlibPow;
export const sin: (x: number) => number = stdlibSin;

export function square(x: number): number {
  return x * x;
}

export function cube(x: number): number {
  return x * x * x;
}

// Simulations call exp and ln millions of times, where stdlib's cost 30% more in all. Hence these two.

/** ln 2 in two parts. The first has 32 bits, so that its multiples are exact (Cody and Waite 1980). */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

/** 2^(j/64) */
const ROOTS_OF_TWO = Float64Array.from({ length: 64 }, (_, j) => pow(2, j / 64));

/** 2^(k − 1022), for every normal number. */
const POWERS_OF_TWO = new Float64Array(2046);
POWERS_OF_TWO[0] = 2.2250738585072014e-308;
for (let k = 1; k < POWERS_OF_TWO.length; k++) POWERS_OF_TWO[k] = 2 * POWERS_OF_TWO[k - 1];

function expAtEdge(x: number): number {
  if (x > 710) return Infinity;
  if (x < -746) return 0;
  return Number.isNaN(x) ? x : square(exp(x / 2));
}

/** Tang (1989): with x = n·ln 2/64 + r, eˣ is a power of two, times a tabled root of two, times a short series in r. */
export function exp(x: number): number {
  // The plus tells the compiler that both branches are numbers, which spares an allocation for each call.
  if (!(Math.abs(x) < 708)) return +expAtEdge(x);
  const n = Math.floor(x * (64 * Math.LOG2E) + 0.5);
  const r = x - n * (LN2_HIGH / 64) - n * (LN2_LOW / 64);
  const series = r + r * r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120 + r * (1 / 720)))));
  const root = ROOTS_OF_TWO[n & 63];
  return (root + root * series) * POWERS_OF_TWO[(n >> 6) + 1022];
}

/** Exponents up to this size have a table of their own, which needs no reduction by ln 2. */
export const SMALL_EXPONENT = 4;
const NODES_PER_UNIT = 128;
const MIDDLE_NODE = SMALL_EXPONENT * NODES_PER_UNIT;
let smallExponentials: Float64Array | undefined;

/** into += weight × exp(rate × values), for small exponents. It takes half the time of calling `exp` for each. */
export function addSmallExponentials(
  into: Float64Array,
  values: Float64Array,
  size: number,
  weight: number,
  rate: number,
): void {
  const table = (smallExponentials ??= new Float64Array(2 * MIDDLE_NODE + 1).map((_, node) =>
    exp((node - MIDDLE_NODE) / NODES_PER_UNIT),
  ));
  for (let i = 0; i < size; i++) {
    const x = rate * values[i];
    const node = Math.floor(x * NODES_PER_UNIT + 0.5);
    const r = x - node / NODES_PER_UNIT;
    const near = table[(node | 0) + MIDDLE_NODE];
    into[i] += weight * (near + near * (r + r * r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120))))));
  }
}

const bits = new DataView(new ArrayBuffer(8));

function lnAtEdge(x: number): number {
  if (x === 0) return -Infinity;
  if (x === Infinity) return x;
  const shift = x > 1 ? -64 : 64;
  return x > 0 ? ln(x * POWERS_OF_TWO[1022 + shift]) - shift * Math.LN2 : NaN;
}

/** With x = 2ᵏ(1 + f) and 1 + f between √½ and √2, ln(1 + f) is the series of 2·artanh(s) in s = f / (2 + f). */
export function ln(x: number): number {
  if (!(x > 1e-307 && x < 1e307)) return +lnAtEdge(x);
  bits.setFloat64(0, x * Math.SQRT2, true);
  const k = (bits.getInt32(4, true) >> 20) - 1023;
  const f = x * POWERS_OF_TWO[1022 - k] - 1;
  const s = f / (2 + f);
  const z = s * s;
  const w = z * z;
  const odd = z * (2 / 3 + w * (2 / 7 + w * (2 / 11 + w * (2 / 15 + w * (2 / 19)))));
  const even = w * (2 / 5 + w * (2 / 9 + w * (2 / 13 + w * (2 / 17 + w * (2 / 21)))));
  return k * LN2_HIGH + (f - (s * (f - (odd + even)) - k * LN2_LOW));
}
