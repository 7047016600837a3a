import { mean, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import type { Segment } from '#engine/foundation/segments/segments.ts';
import type { Book } from '../../close/books.ts';

// Next year's lines, as a close's history suggests them.

/** Fewer years say too little of a standard deviation. */
const FEWEST_YEARS = 4;

export interface Proposal {
  name: string;
  segment?: Segment;
  premium?: number;
  lossRatio?: number;
  volatility?: number;
}

const rounded = (value: number | undefined, digits: number): number | undefined =>
  value && value > 0 ? Number(value.toPrecision(digits)) : undefined;

/** `planned` is the premium of the next 12 months, where the solvency position has one. */
export function historyOf(
  { name, segment, earnedPremium, lossRatio, lossRatios = [] }: Book,
  planned?: number,
): Proposal {
  const average = mean(lossRatios);
  const variance =
    lossRatios.length >= FEWEST_YEARS ? sumBy(lossRatios, (own) => square(own - average)) / (lossRatios.length - 1) : 0;
  return {
    name,
    segment,
    premium: planned ?? rounded(earnedPremium, 6),
    lossRatio: rounded(lossRatio, 3),
    volatility: rounded(Math.sqrt(variance), 2),
  };
}
