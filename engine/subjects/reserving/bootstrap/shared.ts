import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import type { ColumnSpec } from '#engine/foundation/exhibits/build.ts';
import { amountText, percentText } from '#engine/foundation/exhibits/format.ts';
import { choice, flag, levels, simulationFields } from '#engine/foundation/inputs/schema.ts';
import { ratio, sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Distribution, Sample } from '#engine/foundation/simulation/sample.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import { mack } from '../mack.ts';

export const CHUNK_SIZE = 4096;

export const bootstrapFields = {
  process: choice('Process error', 'The distribution of each future payment.', {
    gamma: 'Gamma',
    poisson: 'Over-dispersed Poisson',
  }).default('gamma'),
  hatAdjustment: flag(
    'Hat adjustment',
    'Scale each residual by its own leverage, not by the degrees of freedom.',
  ).default(false),
  levels: levels.default([0.75, 0.995]),
  ...simulationFields,
};

export interface Check {
  chainLadderReserve: number;
  mackStandardError: number | null;
  degenerateReplicates: number;
  warnings: Warning[];
}

/** Sets the bootstrap beside Chain-Ladder and Mack, and says where it strays. */
export function checkAgainstMack(ladder: ChainLadder, total: Sample, degenerate: Sample): Check {
  const chainLadderReserve = sumBy(ladder.ultimates, (ultimate, i) => ultimate - ladder.losses.origins[i].latest);
  const mackStandardError = mack(ladder, {}).total.standardError;
  const degenerateReplicates = Math.round(degenerate.mean * degenerate.size);
  const warnings: Warning[] = [];
  if (degenerateReplicates) {
    warnings.push(
      checkThis(
        `${amountText(degenerateReplicates)} of ${amountText(total.size)} replicates were degenerate: a resampled column summed to zero or less, and took the selected factor.`,
      ),
    );
  }
  if (Math.abs(total.mean - chainLadderReserve) > 0.05 * Math.abs(chainLadderReserve) + 4 * total.meanError) {
    warnings.push(
      checkThis(
        `The bootstrap mean ${amountText(total.mean)} is more than 5% from the Chain-Ladder reserve ${amountText(chainLadderReserve)}.`,
      ),
    );
  }
  const spread = ratio(total.sd, mackStandardError);
  if (spread !== null && (spread > 1.5 || spread < 1 / 1.5)) {
    warnings.push(
      noteThat(
        `The bootstrap’s standard deviation is ${percentText(spread)} of Mack’s standard error: the two models see this triangle differently.`,
      ),
    );
  }
  return { chainLadderReserve, mackStandardError, degenerateReplicates, warnings };
}

export function distributionColumns<T>(at: number[], of: (item: T) => Distribution): ColumnSpec<T>[] {
  return [
    ['Mean', 'amount', (item) => of(item).mean],
    ['Sampling error', 'amount', (item) => of(item).meanError],
    ['Standard deviation', 'amount', (item) => of(item).sd],
    ['CV', 'percent', (item) => ratio(of(item).sd, of(item).mean) ?? ''],
    ...at.map((level, k): ColumnSpec<T> => [percentText(level), 'amount', (item) => of(item).quantiles[k]]),
  ];
}
