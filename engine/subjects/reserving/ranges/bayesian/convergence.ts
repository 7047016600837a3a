import { mean, smallest, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';

// Split R-hat and the effective sample, as in Gelman and others, Bayesian Data Analysis (2013), sections 11.4 and 11.5.

export interface Mixing {
  effectiveSample: number;
  rHat: number;
}

/** Past this lag, neighbouring draws are averaged instead, so that a slow chain takes no longer to judge. */
const LONGEST_LAG = 64;

function meanOf(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total / values.length;
}

/** The autocovariances at this lag and the next, added up. */
function pairAt(values: Float64Array, centre: number, lag: number): number {
  let total = 0;
  let near = values[lag] - centre;
  for (let i = lag + 1; i < values.length; i++) {
    const far = values[i] - centre;
    total += (values[i - lag - 1] - centre) * (near + far);
    near = far;
  }
  return (total + (values[values.length - lag - 1] - centre) * near) / values.length;
}

function varianceOf(values: Float64Array, centre: number): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += (values[i] - centre) * (values[i] - centre);
  return total / values.length;
}

function averagedInPairs(values: Float64Array): Float64Array {
  return new Float64Array(values.length >> 1).map((_, i) => (values[2 * i] + values[2 * i + 1]) / 2);
}

/** `longRun` is the variance of the mean of all draws, times their number. */
function variancesOf(chains: Float64Array[]): { within: number; pooled: number; longRun: number } {
  const [{ length }, means] = [chains[0], chains.map(meanOf)];
  const centre = mean(means);
  const between = sumBy(means, (own) => square(own - centre)) / (chains.length - 1);
  const own = mean(chains.map((chain, c) => varianceOf(chain, means[c])));
  const [within, pooled] = [(own * length) / (length - 1), own + between];
  let longRun = -pooled;
  // Geyer (1992): the sums of pairs are positive and fall, so the first that is not positive is noise.
  for (let lag = 0, pair = Infinity; lag + 1 < length; lag += 2) {
    if (lag === LONGEST_LAG) return { within, pooled, longRun: 2 * variancesOf(chains.map(averagedInPairs)).longRun };
    pair = Math.min(pair, 2 * (pooled - within) + mean(chains.map((chain, c) => pairAt(chain, means[c], lag))));
    if (!(pair > 0)) break;
    longRun += 2 * pair;
  }
  return { within, pooled, longRun };
}

/** Of draws that vary. The effective sample is held to their number. */
export function mixingOf(chains: Float64Array[]): Mixing {
  const half = smallest(chains.map(({ length }) => length)) >> 1;
  const halves = chains.flatMap((chain) => [chain.subarray(0, half), chain.subarray(half, 2 * half)]);
  const { within, pooled, longRun } = variancesOf(halves);
  return {
    effectiveSample: halves.length * half * (longRun > pooled ? pooled / longRun : 1),
    rHat: Math.sqrt(pooled / Math.max(within, Number.EPSILON * pooled)),
  };
}
