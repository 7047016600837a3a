// jStat, because stdlib's incomplete gamma is off by 1e-2 at shape 5000.
import jStat from 'jstat';

export function gammaCdf(shape: number, x: number): number {
  if (x <= 0) return 0;
  return x === Infinity ? 1 : jStat.lowRegGamma(shape, x);
}

export function gammaQuantile(shape: number, probability: number): number {
  return jStat.gammapinv(probability, shape);
}

/** P(T > t) for t ≥ 0 under Student's distribution. */
export function studentTail(t: number, degreesOfFreedom: number): number {
  return 0.5 * jStat.ibeta(degreesOfFreedom / (degreesOfFreedom + t * t), degreesOfFreedom / 2, 0.5);
}
