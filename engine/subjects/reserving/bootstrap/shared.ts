import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { type ColumnSpec, present } from '#engine/foundation/exhibits/build.ts';
import { amountText, percentText } from '#engine/foundation/exhibits/format.ts';
import { choice, flag, levels, simulationFields } from '#engine/foundation/inputs/schema.ts';
import { ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Distribution, Sample } from '#engine/foundation/simulation/sample.ts';
import { type ChainLadder, negativeUltimateWarnings } from '../chain-ladder.ts';
import { mack } from '../mack.ts';
import { trimmingWarnings } from '../variances.ts';
import { LEAST_BASE } from './model.ts';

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

/** A mean this many times both Chain-Ladder's reserve and its error says nothing about the reserve. */
const ASTRAY = 5;
const TOO_THIN = 'the triangle is too thin or erratic to resample. Use Mack’s error, or join it to a larger triangle';

function degenerateWarning(count: number, replicates: number): Warning {
  const text = `In ${amountText(count)} of ${amountText(replicates)} replicates a resampled column summed to under ${percentText(LEAST_BASE)} of the real one. Those degenerate columns were divided by the real sum.`;
  return count > 0.05 * replicates
    ? checkThis(`${text} The triangle is too thin for its range to be relied on.`)
    : noteThat(text);
}

/** Sets the bootstrap beside Chain-Ladder and Mack, and says where it strays. */
export function checkAgainstMack(ladder: ChainLadder, total: Sample, degenerate: Sample): Check {
  const chainLadderReserve = sumBy(ladder.ultimates, (ultimate, i) => ultimate - ladder.losses.origins[i].latest);
  const mackStandardError = mack(ladder, {}).total.standardError;
  const degenerateReplicates = Math.round(degenerate.mean * degenerate.size);
  const means = `bootstrap mean ${amountText(total.mean)} is far from the Chain-Ladder reserve ${amountText(chainLadderReserve)}`;
  if (Math.abs(total.mean) > ASTRAY * Math.max(Math.abs(chainLadderReserve), mackStandardError ?? 0) + 1e-9)
    refuse(['triangle'], `the ${means}: ${TOO_THIN}`);
  if (total.sd > ASTRAY * Math.max(Math.abs(sum(ladder.ultimates)), mackStandardError ?? 0) + 1e-9)
    refuse(
      ['triangle'],
      `the bootstrap’s standard deviation ${amountText(total.sd)} is many times the whole ultimate: ${TOO_THIN}`,
    );
  const gap = Math.abs(total.mean - chainLadderReserve) - 4 * total.meanError;
  const spread = ratio(total.sd, mackStandardError);
  const warnings = present([
    degenerateReplicates > 0 && degenerateWarning(degenerateReplicates, total.size),
    gap > 0.05 * Math.abs(chainLadderReserve) &&
      checkThis(`The ${means}, by more than 5%. To centre the range on a reserve, scale it.`),
    spread !== null &&
      (spread > 1.5 || spread < 1 / 1.5) &&
      noteThat(
        `The bootstrap’s standard deviation is ${percentText(spread)} of Mack’s standard error: the two models see this triangle differently.`,
      ),
    ...negativeUltimateWarnings(ladder.losses.labels, ladder.ultimates),
    ...trimmingWarnings(ladder.steps),
  ]);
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
