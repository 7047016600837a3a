import { mean, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp, square } from '#engine/foundation/numerics/elementary.ts';
import { logGamma, normalQuantile } from '#engine/foundation/numerics/special.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import type { Step } from '../factors.ts';

export interface Test {
  statistic: number;
  expected: number;
  variance: number;
  low: number;
  high: number;
  significant: boolean;
}

function ratiosOf({ pairs }: Step): Map<number, number> {
  return new Map(
    pairs.flatMap(({ origin, base, next, state }) =>
      base === 0 || state === 'excluded' ? [] : [[origin, next / base]],
    ),
  );
}

function test(statistic: number, expected: number, variance: number, confidence: number): Test | null {
  if (!(variance > 0)) return null;
  const reach = normalQuantile((1 + confidence) / 2) * Math.sqrt(variance);
  return {
    statistic,
    expected,
    variance,
    low: expected - reach,
    high: expected + reach,
    significant: Math.abs(statistic - expected) > reach,
  };
}

/** Mack (1994), appendix H: do large or small link ratios gather on some diagonals? At 95%. */
export function calendarTest({ steps, losses }: ChainLadder): Test | null {
  const diagonals = new Map<number, { large: number; small: number }>();
  steps.forEach((step, age) => {
    const ratios = ratiosOf(step);
    const sorted = [...ratios.values()].sort((a, b) => a - b);
    const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
    for (const [origin, ratio] of ratios) {
      const diagonal = losses.origins[origin].due - age;
      const counts = diagonals.get(diagonal) ?? { large: 0, small: 0 };
      if (ratio !== median) counts[ratio > median ? 'large' : 'small']++;
      diagonals.set(diagonal, counts);
    }
  });
  let [statistic, expected, variance] = [0, 0, 0];
  for (const { large, small } of diagonals.values()) {
    const n = large + small;
    if (n < 2) continue;
    const m = (n - 1) >> 1;
    const central = exp(logGamma(n) - logGamma(m + 1) - logGamma(n - m) - n * Math.LN2);
    const average = n / 2 - central * n;
    statistic += Math.min(large, small);
    expected += average;
    variance += n * (n - 1) * (0.25 - central) + average - square(average);
  }
  return test(statistic, expected, variance, 0.95);
}

/** Ranks less their mean; ties share theirs. */
function centredRanks(values: number[]): number[] {
  const sorted = [...values].sort((a, b) => a - b);
  const ranks = values.map((value) => (sorted.indexOf(value) + sorted.lastIndexOf(value)) / 2);
  const centre = mean(ranks);
  return ranks.map((rank) => rank - centre);
}

/** Mack (1994), appendix G: Spearman's coefficient between neighbouring columns of link ratios. At 50%, as he advises. */
export function correlationTest({ steps }: ChainLadder): Test | null {
  const columns = steps.map(ratiosOf);
  let [weighted, weight] = [0, 0];
  columns.slice(1).forEach((later, age) => {
    const origins = [...later.keys()].filter((origin) => columns[age].has(origin));
    const [a, b] = [columns[age], later].map((column) =>
      centredRanks(origins.map((origin) => column.get(origin) ?? 0)),
    );
    const scale = Math.sqrt(sumBy(a, (x) => x * x) * sumBy(b, (y) => y * y));
    if (!scale) return;
    weighted += ((origins.length - 1) * sumBy(a, (x, k) => x * b[k])) / scale;
    weight += origins.length - 1;
  });
  return weight ? test(weighted / weight, 0, 1 / weight, 0.5) : null;
}
