import type { ChainLadder } from './chain-ladder.ts';

/** One origin's passage through a development step k that it has not yet completed. */
export interface FutureStep {
  origin: number;
  /** Ĉ(i,k): its expected amount at the start of the step. */
  base: number;
  /** Ĉ(i,n) / f(k): the change in its ultimate for a unit change in the step's factor. */
  sensitivity: number;
  /** The part of the step that is still to come: below 1 only on a short diagonal. */
  remaining: number;
}

/** For each step, the product of the factors after it; and lastly 1, for the tail. */
function laterFactors({ factors, tail }: ChainLadder): number[] {
  const later = [...factors.map(() => 0), 1];
  for (let k = factors.length - 1; k >= 0; k--) later[k] = later[k + 1] * (factors[k + 1] ?? tail.factor);
  return later;
}

/** For each step, and lastly the tail, the origins that have yet to pass it. No ultimate is divided by a factor, which may be 0. */
export function futureSteps(ladder: ChainLadder): FutureStep[][] {
  const { losses, factors, cumulativeFactors, partShare } = ladder;
  return laterFactors(ladder).map((later, k) => {
    const future: FutureStep[] = [];
    losses.origins.forEach(({ latest, age, elapsed }, origin) => {
      const begun = elapsed < 1 && age === k + 1;
      if (latest === 0 || (age > k && !begun)) return;
      const base = begun
        ? (latest * cumulativeFactors[origin][0]) / factors[k]
        : latest * cumulativeFactors[origin][k - age];
      future.push({ origin, base, sensitivity: base * later, remaining: begun ? 1 - partShare(age, elapsed) : 1 });
    });
    return future;
  });
}
