import type { Warning } from '#engine/foundation/documents/warning.ts';
import { sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import { simulate } from '#engine/foundation/simulation/simulate.ts';
import { expectedNet } from '../treaties/expected-net.ts';
import { bookWarnings } from './book-warnings.ts';
import { CHUNK_SIZE, premiumModel, type PremiumParameters } from './model.ts';
import { planBook } from './plan.ts';
import type { Portfolio } from './schema.ts';

export interface Total {
  scr: number;
  scrError: number;
  scrRatio: number;
  expectedResult: number;
}

/** The expected underwriting loss of each strategy, gross first. */
export function expectedLosses({ lines, strategies }: PremiumParameters): number[] {
  const means = lines.map((line) => line.programmes.map((programme) => expectedNet(line, programme).loss));
  return strategies.map((chosen) => sumBy(chosen, (p, l) => means[l][p]));
}

/** Only the total capital, at the first level, and result of each strategy, gross first. */
export async function strategyTotals(
  portfolio: Portfolio,
  runner: Runner,
): Promise<{ totals: Total[]; warnings: Warning[] }> {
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
  const [expected, premium] = [expectedLosses(parameters), sum(parameters.lines.map((line) => line.openingPremium))];
  const totals = samples.map((loss, s) => {
    const scr = loss.quantile(level);
    return { scr, scrError: loss.quantileError(level), scrRatio: scr / premium, expectedResult: -expected[s] };
  });
  return { totals, warnings: bookWarnings(parameters, portfolio) };
}
