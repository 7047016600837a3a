import { refuse } from '#engine/foundation/documents/input-error.ts';
import { range, smallest, sum } from '#engine/foundation/numerics/arrays.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import { simulate } from '#engine/foundation/simulation/simulate.ts';
import { fitBootstrap } from '../bootstrap/fit.ts';
import { bootstrapModel, layoutOf } from '../bootstrap/model.ts';
import { checkAgainstMack, CHUNK_SIZE } from '../bootstrap/shared.ts';
import { mack } from '../mack.ts';
import {
  CURVE_LEVELS,
  type Evidence,
  type Forecast,
  type Spread,
  spreadOfMoments,
  spreadOfSample,
} from './forecast.ts';

// Mack's error and the bootstrap, as their own analyses have them.

export function mackRange({ main, levels }: Evidence): Forecast {
  const { origins, total, warnings } = mack(main, {});
  if (total.standardError === null) refuse(['triangle'], `Mack’s model gives no error: ${total.reason}`);
  const reserves = main.ultimates.map((ultimate, i) => ultimate - main.losses.origins[i].latest);
  const whole = (at: readonly number[]): Spread => spreadOfMoments(sum(reserves), total.standardError ?? 0, at);
  return {
    total: whole(levels),
    origins: reserves.map((reserve, i) => spreadOfMoments(reserve, origins[i].standardError ?? 0, levels)),
    curve: whole(CURVE_LEVELS).quantiles,
    warnings,
  };
}

export async function bootstrapRange({ main, levels, simulations, seed }: Evidence, runner: Runner): Promise<Forecast> {
  const fit = await fitBootstrap(main, 'gamma', false);
  const layout = layoutOf(fit.parameters);
  const series = range(layout.count).map((s) =>
    s === layout.degenerate ? {} : { from: s === layout.total ? 0 : smallest(levels) },
  );
  const samples = await simulate(
    { model: bootstrapModel, parameters: fit.parameters, series, simulations, seed, chunkSize: CHUNK_SIZE },
    runner,
  );
  const of = (s: number): Spread => spreadOfSample(samples[s], levels);
  const origins = range(main.ultimates.length);
  return {
    total: of(layout.total),
    origins: origins.map((i) => of(layout.origin(i))),
    curve: CURVE_LEVELS.map((level) => samples[layout.total].quantile(level)),
    oneYear: { total: of(layout.oneYearTotal), origins: origins.map((i) => of(layout.oneYear(i))) },
    cashFlows: range(layout.years).map((year) => of(layout.year(year))),
    warnings: [...fit.warnings, ...checkAgainstMack(main, samples[layout.total], samples[layout.degenerate]).warnings],
  };
}
