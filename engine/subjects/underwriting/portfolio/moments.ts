import { ratio, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { cube } from '#engine/foundation/numerics/elementary.ts';
import { Sample } from '#engine/foundation/simulation/sample.ts';
import { addCumulants, type Cumulants } from '../claims/cumulants.ts';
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

export interface Mean {
  mean: number;
  error?: number;
}

/** The mean is always known. The others are from the closed form where there is one, and otherwise the sample's. */
export function momentsOf({ mean, error }: Mean, sample: Sample, exists: Existence, cumulants?: Cumulants): Moments {
  const sd = !exists.variance ? null : cumulants ? Math.sqrt(cumulants.variance) : sample.sd;
  const skewness = !exists.third || !sd ? null : cumulants ? cumulants.third / cube(sd) : sample.skewness;
  return { mean, sd, cv: ratio(sd, mean), skewness, exact: Boolean(cumulants), meanError: error };
}

export function lineMoments(sample: Sample, line: Exact, of: 'claims' | 'loss'): Moments {
  return momentsOf({ mean: line[of]?.mean ?? line.means[of], error: line.means.error }, sample, line.exists, line[of]);
}

export function existsForAll(lines: Existence[]): Existence {
  return { variance: lines.every(({ variance }) => variance), third: lines.every(({ third }) => third) };
}

/** The lines' means always add up; their other cumulants only if the lines are independent. */
export function totalMoments(sample: Sample, lines: Exact[], of: 'claims' | 'loss', independent: boolean): Moments {
  const known = lines.flatMap((line) => line[of] ?? []);
  const mean = sumBy(lines, (line) => line[of]?.mean ?? line.means[of]);
  const error = sumBy(lines, ({ means }) => means.error ?? 0) || undefined;
  const cumulants = independent && known.length === lines.length ? addCumulants(known) : undefined;
  return momentsOf({ mean, error }, sample, existsForAll(lines.map(({ exists }) => exists)), cumulants);
}
