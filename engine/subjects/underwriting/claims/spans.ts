import { square } from '#engine/foundation/numerics/elementary.ts';
import { compoundCumulants, type Frequency } from './cumulants.ts';
import type { Severity } from './severity.ts';

/** The annual totals that one lattice covers. */
export interface Span {
  low: number;
  high: number;
}

const WIDENING = 16;
const MOST_SPANS = 8;

/** Whether years that exceed their mean by this much, or more, are often made by two large claims rather than one. */
function needsTwoClaims({ mean: n, structureSd }: Frequency, severity: Severity, excess: number): boolean {
  for (let size = excess; ; size *= 2) {
    const one = n * severity.survival(size);
    const two = ((1 + square(structureSd)) * square(n * severity.survival(size / 2))) / 2;
    if (!(two > 1e-7)) return false;
    if (two > 0.1 * one) return true;
  }
}

/**
 * The first lattice is sized on claims capped at the one-in-a-hundred-year size, whose moments always exist. Wider and
 * coarser ones follow while a second large claim matters, as it does under a policy limit or for an outlier in a list.
 */
export function spansOf(frequency: Frequency, severity: Severity): { spans: Span[]; cap: number } {
  const cap = severity.inverseSurvival(0.01 * Math.min(severity.survival(0), 1 / frequency.mean));
  const { mean, variance } = compoundCumulants(frequency, severity, cap);
  const low = Math.max(0, mean - 12 * Math.sqrt(variance));
  let excess = Math.max(48 * Math.sqrt(variance), 4 * cap);
  const spans = [{ low, high: mean + excess }];
  while (spans.length < MOST_SPANS && needsTwoClaims(frequency, severity, excess)) {
    excess *= WIDENING;
    spans.push({ low: Math.max(0, low - excess / 100), high: mean + excess });
  }
  return { spans, cap };
}
