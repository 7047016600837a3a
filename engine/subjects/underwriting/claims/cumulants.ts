import { totalsOf } from '#engine/foundation/numerics/arrays.ts';
import { cube, exp, log1p, square } from '#engine/foundation/numerics/elementary.ts';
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

/** The gamma's cumulants 1, v, 2v² and 6v³, taken at those of a compound Poisson, which are n·aₖ. */
export function compoundFourthCumulant({ mean: n, structureSd }: Frequency, severity: Severity): number {
  const [c1, c2, c3, c4] = [1, 2, 3, 4].map((k) => n * severity.limitedMoment(k, Infinity));
  if (c4 === Infinity) return Infinity;
  const v = square(structureSd);
  return c4 + v * (4 * c1 * c3 + 3 * c2 * c2) + 12 * square(v * c1) * c2 + 6 * cube(v) * square(c1 * c1);
}

export function addCumulants(parts: readonly Cumulants[]): Cumulants {
  return totalsOf(parts);
}

/** The chance of a year without any of the claims that make up this share of all. */
export function chanceOfNone({ mean, structureSd }: Frequency, share: number): number {
  const v = square(structureSd);
  return exp(v ? -log1p(v * mean * share) / v : -mean * share);
}

export function scaledCumulants({ mean, variance, third }: Cumulants, by: number): Cumulants {
  if (by === 0) return { mean: 0, variance: 0, third: 0 };
  return { mean: mean * by, variance: variance * square(by), third: third * cube(by) };
}
