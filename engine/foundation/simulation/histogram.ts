import { sum } from '../numerics/arrays.ts';
import type { Histogram } from './sample.ts';

/** The probability under the first bin. What the rounding of the shares leaves is not one. */
export function shareBelow({ shares, above }: Histogram): number {
  const rest = 1 - sum(shares) - above;
  return rest > 1e-12 ? rest : 0;
}

/** Of offset + factor × X. A negative factor turns it round. */
export function rescaled(histogram: Histogram, factor: number, offset = 0): Histogram {
  const { low, width, shares } = histogram;
  if (factor > 0) return { ...histogram, low: offset + factor * low, width: factor * width };
  return {
    low: offset + factor * (low + shares.length * width),
    width: -factor * width,
    shares: shares.toReversed(),
    above: shareBelow(histogram),
  };
}
