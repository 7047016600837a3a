import { ratio } from '#engine/foundation/numerics/arrays.ts';
import { cube } from '#engine/foundation/numerics/elementary.ts';
import { Sample } from '#engine/foundation/simulation/sample.ts';
import { addCumulants, type Cumulants } from '../claims/compound.ts';
import type { Exact, Existence } from './exact.ts';

/** Null where the moment does not exist. */
export interface Moments {
  mean: number;
  sd: number | null;
  cv: number | null;
  skewness: number | null;
  /** From a closed form rather than the simulation. */
  exact: boolean;
  /** The sampling error of a simulated mean. */
  meanError?: number;
}

/** The closed form where there is one, and otherwise the sample's. */
export function momentsOf(
  sample: Sample,
  exists: Existence,
  cumulants?: Cumulants,
  exactMean = cumulants?.mean,
): Moments {
  const mean = exactMean ?? sample.mean;
  const sd = !exists.variance ? null : cumulants ? Math.sqrt(cumulants.variance) : sample.sd;
  const skewness = !exists.third || !sd ? null : cumulants ? cumulants.third / cube(sd) : sample.skewness;
  return {
    mean,
    sd,
    cv: ratio(sd, mean),
    skewness,
    exact: Boolean(cumulants),
    meanError: exactMean === undefined ? sample.meanError : undefined,
  };
}

/** The lines' means always add up; their other cumulants only if the lines are independent. */
export function totalMoments(
  sample: Sample,
  lines: Exact[],
  of: 'claims' | 'loss',
  mean: number,
  independent: boolean,
): Moments {
  const exists = {
    variance: lines.every((line) => line.exists.variance),
    third: lines.every((line) => line.exists.third),
  };
  const known = lines.flatMap((line) => line[of] ?? []);
  const complete = known.length === lines.length;
  const moments = momentsOf(sample, exists, complete && independent ? addCumulants(known) : undefined, mean);
  return complete ? moments : { ...moments, meanError: sample.meanError };
}
