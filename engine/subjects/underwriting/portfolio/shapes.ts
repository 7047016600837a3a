import { ratio, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { cube } from '#engine/foundation/numerics/elementary.ts';
import { rescaled } from '#engine/foundation/simulation/histogram.ts';
import type { Histogram, Sample } from '#engine/foundation/simulation/sample.ts';
import type { Wanted } from '#engine/foundation/simulation/tally.ts';
import { expenseCumulants, type Line } from '../lines/line.ts';
import { grossPeaks, hasFourthMoment, kurtosisOf, lognormalPeak, type Peak } from './kurtosis.ts';
import type { Layout, PremiumParameters } from './model.ts';
import type { Position } from './results.ts';
import type { Portfolio } from './schema.ts';

export interface Shape {
  histogram: Histogram;
  /** 3 for a normal; null where the moment does not exist, or nothing varies. */
  kurtosis: number | null;
  /** The kurtosis is from a closed form rather than the simulation. */
  exact: boolean;
}

export interface Shapes {
  name: string;
  claims: Shape;
  /** Null where no premium is kept. */
  combinedRatio: Shape | null;
}

/** Exact, and before any reinsurance commission. */
export interface ExpenseMoments {
  name: string;
  mean: number;
  /** The mean over the gross premium. */
  ratio: number | null;
  sd: number;
  /** Null, like the kurtosis, where the expenses are fixed. */
  skewness: number | null;
  kurtosis: number | null;
}

export interface Distributions {
  /** Gross. */
  lines: Shapes[];
  /** Gross, then under each strategy. */
  totals: Shapes[];
  /** By line, then their total. */
  expenses: ExpenseMoments[];
}

export function wantHistograms({ lines, totals }: Layout<Wanted>): void {
  for (const { claims, loss } of [...lines.map(([gross]) => gross), ...totals])
    claims.histogram = loss.histogram = true;
}

function expenseMoments(name: string, lines: Line[]): ExpenseMoments {
  const parts = lines.map(expenseCumulants);
  const [mean, sd] = [sumBy(parts, (part) => part.mean), Math.sqrt(sumBy(parts, (part) => part.variance))];
  return {
    name,
    mean,
    ratio: ratio(
      mean,
      sumBy(lines, (line) => line.premium),
    ),
    sd,
    skewness: ratio(
      sumBy(parts, (part) => part.third),
      cube(sd),
    ),
    kurtosis: kurtosisOf(lines.flatMap(({ expenses }) => expenses.map(lognormalPeak))),
  };
}

type Pair<T> = { claims: T; loss: T };

/** `peaks` are those of its independent parts, where all are known. */
function shapesOf(name: string, premium: number, samples: Pair<Sample>, exists: boolean, peaks?: Pair<Peak>[]): Shapes {
  const shape = (of: 'claims' | 'loss', histogram: Histogram): Shape => ({
    histogram,
    kurtosis: !exists ? null : peaks ? kurtosisOf(peaks.map((own) => own[of])) : samples[of].kurtosis,
    exact: peaks !== undefined,
  });
  return {
    name,
    claims: shape('claims', samples.claims.histogram()),
    combinedRatio: premium > 0 ? shape('loss', rescaled(samples.loss.histogram(), 1 / premium, 1)) : null,
  };
}

/** `positions` are the gross one, then each strategy's. */
export function distributionsOf(
  { lines, strategies }: PremiumParameters,
  layout: Layout<Sample>,
  positions: Position[],
  { dependence }: Portfolio,
): Distributions {
  const peaks = lines.map(grossPeaks);
  const addUp = (dependence.copula === 'independent' || lines.length === 1) && peaks.every((own) => own !== undefined);
  const exists = lines.map((line) => line.programmes.map((programme) => hasFourthMoment(line, programme)));
  return {
    lines: lines.map(({ name, premium }, l) =>
      shapesOf(name, premium, layout.lines[l][0], exists[l][0], peaks[l] && [peaks[l]]),
    ),
    totals: positions.map(({ name, total }, s) =>
      shapesOf(
        name,
        total.netPremium,
        layout.totals[s],
        strategies[s].every((p, l) => exists[l][p]),
        s === 0 && addUp ? peaks : undefined,
      ),
    ),
    expenses: [...lines.map((line) => expenseMoments(line.name, [line])), expenseMoments('Total', lines)],
  };
}
