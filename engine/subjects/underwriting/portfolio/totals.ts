import { sum } from '#engine/foundation/numerics/arrays.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import { simulate } from '#engine/foundation/simulation/simulate.ts';
import { exactOf } from './exact.ts';
import { CHUNK_SIZE, premiumModel, type PremiumParameters } from './model.ts';
import { planBook } from './plan.ts';
import type { Portfolio } from './schema.ts';

export interface Total {
  scr: number;
  scrError: number;
  scrRatio: number;
  expectedResult: number;
}

/** The exact expected loss of each strategy, where it has one. */
export function exactLosses({ lines, strategies }: PremiumParameters): (number | undefined)[] {
  const means = lines.map((line) => line.programmes.map((programme) => exactOf(line, programme).loss?.mean));
  return strategies.map((chosen) => {
    const own = chosen.map((p, l) => means[l][p]);
    return own.every((mean) => mean !== undefined) ? sum(own) : undefined;
  });
}

/** Only the total capital, at the first level, and result of each strategy, gross first. */
export async function strategyTotals(portfolio: Portfolio, runner: Runner): Promise<Total[]> {
  const {
    levels: [level],
    simulations,
    seed,
  } = portfolio;
  const parameters = await planBook(portfolio, true, runner);
  const series = parameters.strategies.map(() => ({ from: level }));
  const samples = await simulate(
    { model: premiumModel, parameters, series, simulations, seed, chunkSize: CHUNK_SIZE },
    runner,
  );
  const [exact, premium] = [exactLosses(parameters), sum(parameters.lines.map((line) => line.openingPremium))];
  return samples.map((loss, s) => {
    const scr = loss.quantile(level);
    return {
      scr,
      scrError: loss.quantileError(level),
      scrRatio: scr / premium,
      expectedResult: -(exact[s] ?? loss.mean),
    };
  });
}
