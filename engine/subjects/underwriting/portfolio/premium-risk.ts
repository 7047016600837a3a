import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { smallest } from '#engine/foundation/numerics/arrays.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import { simulate, thinTailWarnings } from '#engine/foundation/simulation/simulate.ts';
import type { Wanted } from '#engine/foundation/simulation/tally.ts';
import { type Cession, cessionOf, type Flows, treatyFlows } from '../treaties/flows.ts';
import { type Distributions, distributionsOf, wantHistograms } from './shapes.ts';
import { Tables } from '../treaties/tables.ts';
import { bookWarnings } from './book-warnings.ts';
import { type Check, checkOf } from './checks.ts';
import { exactOf } from './exact.ts';
import { CHUNK_SIZE, flatten, layoutOf, premiumModel, type PremiumParameters } from './model.ts';
import { planBook } from './plan.ts';
import { type Reinsurer, reinsurerOf } from './reinsurer.ts';
import { type LineOutcome, type Position, positionOf } from './results.ts';
import { BODY_YEARS, levelOf, RETURN_PERIODS } from './return-periods.ts';
import type { Portfolio } from './schema.ts';

export interface StrategyResult extends Position {
  capitalSaved: number[];
  profitGivenUp: number;
  /** Profit given up for each unit of capital saved: the price of the relief. */
  costOfRelief: (number | null)[];
  /** For every line. */
  cessions: Cession[];
  /** In the document's order. */
  treaties: Flows[];
  reinsurer: Reinsurer;
}

export interface PremiumRisk {
  gross: Position;
  strategies: StrategyResult[];
  checks: Check[];
  distributions: Distributions;
  warnings: Warning[];
}

function wantedSeries(parameters: PremiumParameters, from: number, simulations: number): Wanted[] {
  const layout = layoutOf(parameters, (): Wanted => ({}));
  const series = flatten(layout);
  for (const { claims, loss } of layout.lines.flat()) claims.from = loss.from = from;
  const leading = Math.ceil(BODY_YEARS / Math.ceil(simulations / CHUNK_SIZE));
  layout.totals.forEach(({ loss, claims, independent, body, reinsurer }, s) => {
    independent.from = claims.from = from;
    if (reinsurer) reinsurer.loss.from = from;
    for (const own of [body.loss, body.claims]) Object.assign(own, { from: levelOf(RETURN_PERIODS[0]), leading });
    const parts = parameters.strategies[s].map((p, l) => series.indexOf(layout.lines[l][p].loss));
    Object.assign(loss, { from, histogram: true, parts });
  });
  wantHistograms(layout);
  return series;
}

function positionWarnings({ name, lines, total }: Position): Warning[] {
  const negative = listText(lines.filter(({ scr }) => scr.some((capital) => capital < 0)).map((line) => line.name));
  if (!total.squareRootScr?.includes(null)) return [];
  return [
    noteThat(
      `${name}: the SCR of ${negative} is negative, and the square-root and interpolated aggregations need positive ones. Use the total simulated with the copula.`,
    ),
  ];
}

export async function premiumRisk(portfolio: Portfolio, runner: Runner): Promise<PremiumRisk> {
  const { levels, simulations, seed } = portfolio;
  const tables = new Tables();
  const parameters = await planBook(portfolio, false, runner, tables);
  const series = wantedSeries(parameters, smallest(levels), simulations);
  const samples = await simulate(
    { model: premiumModel, parameters, series, simulations, seed, chunkSize: CHUNK_SIZE },
    runner,
  );
  let next = 0;
  const layout = layoutOf(parameters, () => samples[next++]);
  const reinsured = parameters.lines.map((line, l) =>
    line.programmes.map((programme, p): LineOutcome => ({
      line,
      programme,
      exact: exactOf(line, programme),
      outcome: layout.lines[l][p],
    })),
  );
  const names = ['Gross', ...(portfolio.strategies ?? []).map(({ name }) => name)];
  const [gross, ...net] = parameters.strategies.map((chosen, s) =>
    positionOf(
      names[s],
      chosen.map((p, l) => reinsured[l][p]),
      layout.totals[s],
      portfolio,
    ),
  );
  const reinsurers = layout.totals.flatMap(({ reinsurer }) => reinsurer ?? []);
  const strategies = net.map((position, s): StrategyResult => {
    const parts = parameters.strategies[s + 1].map((p, l) => reinsured[l][p]);
    const treaties = portfolio.strategies?.[s].treaties ?? [];
    const capitalSaved = levels.map((_, k) => gross.total.scr[k] - position.total.scr[k]);
    const profitGivenUp = gross.total.expectedResult - position.total.expectedResult;
    return {
      ...position,
      capitalSaved,
      profitGivenUp,
      costOfRelief: capitalSaved.map((saved) => (saved > 0 ? profitGivenUp / saved : null)),
      cessions: parts.map(({ line, programme }) => cessionOf(line, programme)),
      treaties: treatyFlows(parts, treaties),
      reinsurer: reinsurerOf(reinsurers[s], profitGivenUp, true, levels),
    };
  });
  // A quota share only rescales the gross claims, so it needs no check of its own.
  const checks = reinsured.flatMap((parts, l) =>
    parts.flatMap((part, p) =>
      p === 0 || part.programme.layers.length
        ? (checkOf(names[parameters.strategies.findIndex((chosen) => chosen[l] === p)], part, portfolio, tables) ?? [])
        : [],
    ),
  );
  const warnings = [
    ...bookWarnings(parameters, portfolio),
    ...checks.flatMap(({ line, strategy, faults }) =>
      faults.map((fault) =>
        checkThis(
          `Self-check, ${line} (${strategy}): ${fault}. Try more simulations; if it stays, do not rely on this line.`,
        ),
      ),
    ),
    ...[gross, ...net].flatMap(positionWarnings),
    ...thinTailWarnings(levels, simulations),
  ];
  const distributions = distributionsOf(parameters, layout, [gross, ...net], portfolio);
  return { gross, strategies, checks, distributions, warnings };
}
