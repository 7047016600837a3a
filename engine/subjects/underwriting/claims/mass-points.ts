import { chanceOfNone, type Frequency } from './cumulants.ts';
import type { Severity } from './severity.ts';

// Claim sizes that have a probability of their own: a fixed size, round amounts in a list, a limit. A year made only of
// such claims has a total with its own probability too, which decides whether a treaty at that very amount attaches.

/** Years rarer than this are left to the smooth distribution. */
const MATERIAL = 1e-4;

export interface MassPoints {
  /** Every size is a multiple of it. */
  unit: number;
  points: { size: number; probability: number }[];
  /** Of a claim being neither nil nor one of them. */
  rest: number;
}

/** Euclid's algorithm, on amounts that need not be whole. */
function commonUnit(a: number, b: number): number {
  let [larger, smaller] = [Math.max(a, b), Math.min(a, b)];
  while (smaller > 1e-9 * Math.max(a, b))
    [larger, smaller] = [smaller, Math.abs(larger - smaller * Math.round(larger / smaller))];
  return larger;
}

/** The likeliest sizes that share a unit no finer than the lattice's step. */
export function massPointsOf(frequency: Frequency, severity: Severity, step: number): MassPoints | undefined {
  const candidates = [...new Set(severity.massPoints?.())]
    .filter((size) => size > 0 && size < Infinity)
    .map((size) => ({
      size,
      probability: severity.survival(size * (1 - 1e-11)) - severity.survival(size * (1 + 1e-11)),
    }))
    .sort((a, b) => b.probability - a.probability);
  const found: MassPoints = { unit: 0, points: [], rest: severity.survival(0) };
  for (const point of candidates) {
    const unit = commonUnit(found.unit, point.size);
    if (unit < step || found.points.some(({ size }) => Math.abs(size - point.size) < unit / 2)) continue;
    found.unit = unit;
    found.points.push(point);
    found.rest = Math.max(0, found.rest - point.probability);
  }
  const onlyThese = chanceOfNone(frequency, found.rest) - chanceOfNone(frequency, severity.survival(0));
  return onlyThese > MATERIAL ? found : undefined;
}
