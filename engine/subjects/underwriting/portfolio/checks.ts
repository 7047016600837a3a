import { amountText, percentText } from '#engine/foundation/exhibits/format.ts';
import { finiteOrNull } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { expectation, quantileOf } from '../claims/compound.ts';
import type { Tables } from '../treaties/tables.ts';
import type { LineOutcome } from './results.ts';

/** A line's simulated claims beside the exact moments and the FFT distribution. */
export interface Check {
  line: string;
  strategy: string;
  method: 'FFT inversion' | 'Joint draw';
  mean: { exact: number; fft: number; simulated: number };
  sd: { exact: number | null; fft: number; simulated: number };
  quantiles: { fft: number; simulated: number; error: number }[];
  /** Where they part by more than sampling explains. */
  faults: string[];
}

export function checkOf(
  strategy: string,
  { line, programme, exact, outcome }: LineOutcome,
  levels: number[],
  tables: Tables,
): Check | undefined {
  const { claims } = exact;
  if (!claims) return undefined;
  const { layers, quotaShare } = programme;
  const kept = quotaShare?.retention ?? 1;
  const table = (layers.length ? tables.retained(line, layers) : line.table).map((total) => total * kept);
  const sample = outcome.claims;
  const fftMean = expectation(table, (total) => total);
  const mean = { exact: claims.mean, fft: fftMean, simulated: sample.mean };
  const sd = {
    exact: finiteOrNull(Math.sqrt(claims.variance)),
    fft: Math.sqrt(expectation(table, (total) => square(total - fftMean))),
    simulated: sample.sd,
  };
  const quantiles = levels.map((level) => ({
    fft: quantileOf(table, level),
    simulated: sample.quantile(level),
    error: sample.quantileError(level),
  }));
  const faults: string[] = [];
  const compare = (what: string, found: number, reference: number, source: string, allowance: number): void => {
    if (Math.abs(found - reference) > allowance)
      faults.push(`${what} is ${amountText(found)} against ${amountText(reference)} ${source}`);
  };
  if (sd.exact !== null) {
    compare(
      'the simulated mean',
      mean.simulated,
      mean.exact,
      'exactly',
      (5 * sd.exact) / Math.sqrt(sample.size) + 1e-4 * mean.exact,
    );
    compare('the FFT mean', mean.fft, mean.exact, 'exactly', 0.002 * mean.exact);
    compare(
      'the simulated standard deviation',
      sd.simulated,
      sd.exact,
      'exactly',
      sd.exact * (0.15 + 4 / Math.sqrt(sample.size)),
    );
  }
  quantiles.forEach(({ fft, simulated, error }, k) =>
    compare(`the simulated ${percentText(levels[k])} quantile`, simulated, fft, 'by FFT', 5 * error + 0.003 * fft),
  );
  return {
    line: line.name,
    strategy,
    method: line.covers.length ? 'Joint draw' : 'FFT inversion',
    mean,
    sd,
    quantiles,
    faults,
  };
}
