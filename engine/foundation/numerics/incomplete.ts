import { clamp } from './arrays.ts';
import { cube, exp, ln } from './elementary.ts';
import { logGamma, normalQuantile } from './special.ts';

// The incomplete gamma and beta functions. stdlib's gamma is off by 1e-2 at shape 5000, and jStat uses the runtime's Math.

/** xᵃe⁻ˣ / Γ(a) */
const gammaKernel = (shape: number, x: number): number => exp(shape * ln(x) - x - logGamma(shape));

/** DLMF 8.7.1, which converges quickly below the mean. */
function gammaBelow(shape: number, x: number): number {
  let term = 1 / shape;
  let total = term;
  for (let n = 1; term > 1e-17 * total; n++) {
    term *= x / (shape + n);
    total += term;
  }
  return total * gammaKernel(shape, x);
}

/** Legendre's continued fraction, by Lentz's method, which converges quickly above the mean. */
function gammaAbove(shape: number, x: number): number {
  let numerators = Infinity;
  let denominators = 1 / (x + 1 - shape);
  let fraction = denominators;
  for (let n = 1, change = 0; Math.abs(change - 1) > 1e-15; n++) {
    const above = n * (shape - n);
    const below = x + 1 - shape + 2 * n;
    denominators = 1 / (below + above * denominators);
    numerators = below + above / numerators;
    change = numerators * denominators;
    fraction *= change;
  }
  return fraction * gammaKernel(shape, x);
}

export function gammaCdf(shape: number, x: number): number {
  if (x <= 0) return 0;
  if (x === Infinity) return 1;
  return x < shape + 1 ? gammaBelow(shape, x) : 1 - gammaAbove(shape, x);
}

/** 1 − `gammaCdf`, with its digits kept far to the right. */
export function gammaTail(shape: number, x: number): number {
  if (x <= 0) return 1;
  if (x === Infinity) return 0;
  return x < shape + 1 ? 1 - gammaBelow(shape, x) : gammaAbove(shape, x);
}

/** Wilson and Hilferty (1931), or the series' first term where that is larger, as it is far to the left. */
function roughGammaQuantile(shape: number, probability: number): number {
  const variance = 1 / (9 * shape);
  const nearlyNormal = shape * cube(1 - variance + normalQuantile(probability) * Math.sqrt(variance));
  return Math.max(nearlyNormal, exp((ln(probability) + logGamma(shape + 1)) / shape));
}

/** Newton's method on the logarithm of the nearer tail, against ln x. That is concave, so the method cannot go astray. */
export function gammaQuantile(shape: number, probability: number): number {
  if (probability <= 0) return 0;
  const upper = probability > 0.5;
  const wanted = upper ? 1 - probability : probability;
  let x = roughGammaQuantile(shape, probability);
  for (let step = 0, move = 1; step < 100 && x > 1e-300 && Math.abs(move) > 1e-10; step++) {
    const tail = !upper ? gammaCdf(shape, x) : x < shape + 1 ? 1 - gammaBelow(shape, x) : gammaAbove(shape, x);
    move = clamp((ln(tail / wanted) * tail) / gammaKernel(shape, x), -5, 5);
    x *= exp(upper ? move : -move);
  }
  return x;
}

/** Released runs with a Student copula stopped the fraction here. A tighter rule would move their eighth digit. */
const BETA_PRECISION = 3e-7;

/** I(x; a, b) by the continued fraction of DLMF 8.17.22, for x below the mean. */
function betaBelow(x: number, a: number, b: number): number {
  let numerators = 1;
  let denominators = 1 / (1 - ((a + b) * x) / (a + 1));
  let fraction = denominators;
  let change = 0;
  for (let m = 1; Math.abs(change - 1) >= BETA_PRECISION; m++) {
    const even = (m * (b - m) * x) / ((a + 2 * m - 1) * (a + 2 * m));
    const odd = (-(a + m) * (a + b + m) * x) / ((a + 2 * m) * (a + 2 * m + 1));
    for (const term of [even, odd]) {
      denominators = 1 / (1 + term * denominators);
      numerators = 1 + term / numerators;
      change = numerators * denominators;
      fraction *= change;
    }
  }
  return (exp(logGamma(a + b) - logGamma(a) - logGamma(b) + a * ln(x) + b * ln(1 - x)) * fraction) / a;
}

/** P(T > t) for t ≥ 0 under Student's distribution. */
export function studentTail(t: number, degreesOfFreedom: number): number {
  const x = degreesOfFreedom / (degreesOfFreedom + t * t);
  const a = degreesOfFreedom / 2;
  return 0.5 * (x < (a + 1) / (a + 2.5) ? betaBelow(x, a, 0.5) : 1 - betaBelow(1 - x, 0.5, a));
}
