import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { smallest } from '#engine/foundation/numerics/arrays.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import { Sample } from '#engine/foundation/simulation/sample.ts';
import { simulate, thinTailWarnings } from '#engine/foundation/simulation/simulate.ts';
import type { Wanted } from '#engine/foundation/simulation/tally.ts';
import { type Distributions, distributionsOf, wantHistograms } from './shapes.ts';
import { type Cession, cessionOf } from '../treaties/flows.ts';
import { readYears } from '../treaties/inuring-means.ts';
import { inuredLayerResults, type LayerResult, layerResults } from '../treaties/layer-results.ts';
import type { Programme } from '../treaties/programme.ts';
import type { Flows } from '../treaties/steps.ts';
import { Tables } from '../treaties/tables.ts';
import { tailKept } from '../treaties/terms.ts';
import { bookWarnings } from './book-warnings.ts';
import { type Check, checkOf } from './checks.ts';
import { exactOf } from './exact.ts';
import { CHUNK_SIZE, flatten, type Layout, layoutOf, premiumModel, type PremiumParameters } from './model.ts';
import { planYears } from './plan.ts';
import { treatiesOn, treatyFlows } from './programmes.ts';
import { type Reinsurer, reinsurerOf } from './reinsurer.ts';
import { type LineOutcome, type Position, positionOf } from './results.ts';
import { BODY_YEARS, levelOf, RETURN_PERIODS } from './return-periods.ts';
import type { Portfolio } from './schema.ts';
import { settleInurings } from './simulated-prices.ts';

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

/** A quota share only rescales the gross claims, so it needs no check of its own. */
const isChecked = ({ layers }: Programme, p: number): boolean => p === 0 || layers.length > 0;

function wantedSeries(parameters: PremiumParameters, from: number, simulations: number): Wanted[] {
  const layout = layoutOf(parameters, (): Wanted => ({}));
  const series = flatten(layout);
  parameters.lines.forEach(({ programmes }, l) =>
    programmes.forEach((programme, p) => {
      const { claims, loss } = layout.lines[l][p];
      loss.from = from;
      if (isChecked(programme, p)) claims.from = from;
      // Under a quota share alone, the claims' moments are known without the years.
      else if (!programme.inured && !programme.stopLosses.length) claims.leading = 2;
    }),
  );
  // A plain layer's amounts are known without the years.
  for (const { ceded, reinstated } of layout.lines.flat().flatMap(({ layers }) => layers))
    ceded.leading = reinstated.leading = 2;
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

function layersOf({ lines, inurings }: PremiumParameters, layout: Layout<Sample>, l: number, p: number): LayerResult[] {
  const programme = lines[l].programmes[p];
  if (!programme.inured) return layerResults(lines[l], programme, layout.lines[l][p]);
  const { inuring } = programme.inured;
  return inurings[inuring].members[0].line === l
    ? inuredLayerResults(inurings[inuring], lines, layout.inurings[inuring])
    : [];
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
  const parameters = await planYears(portfolio, false, runner, tables);
  const series = wantedSeries(parameters, smallest(levels), simulations);
  const samples = await simulate(
    { model: premiumModel, parameters, series, simulations, seed, chunkSize: CHUNK_SIZE },
    runner,
  );
  let next = 0;
  const layout = layoutOf(parameters, () => samples[next++]);
  parameters.inurings.forEach((inuring, i) => readYears(inuring, layout.inurings[i]));
  settleInurings(parameters);
  const reinsured = parameters.lines.map((line, l) =>
    line.programmes.map((programme, p): LineOutcome => ({
      line,
      programme,
      exact: exactOf(line, programme),
      outcome: layout.lines[l][p],
      layers: layersOf(parameters, layout, l, p),
    })),
  );
  const names = ['Gross', ...(portfolio.strategies ?? []).map(({ name }) => name)];
  const [gross, ...net] = parameters.strategies.map((chosen, s) =>
    positionOf(
      names[s],
      chosen.map((p, l) => reinsured[l][p]),
      layout.totals[s],
      portfolio,
      Boolean(parameters.events?.shared) || parameters.groups[s].flat().some(({ lines }) => lines.length > 1),
    ),
  );
  const reinsurers = layout.totals.flatMap(({ reinsurer }) => reinsurer ?? []);
  const strategies = net.map((position, s): StrategyResult => {
    const parts = parameters.strategies[s + 1].map((p, l) => reinsured[l][p]);
    const placings = parameters.groups[s + 1].flat();
    const hasVariance = parts.every(
      ({ line }, l) => line.claims.variance < Infinity || tailKept(treatiesOn(l, placings)) === 1,
    );
    const capitalSaved = levels.map((_, k) => gross.total.scr[k] - position.total.scr[k]);
    const profitGivenUp = gross.total.expectedResult - position.total.expectedResult;
    return {
      ...position,
      capitalSaved,
      profitGivenUp,
      costOfRelief: capitalSaved.map((saved) => (saved > 0 ? profitGivenUp / saved : null)),
      cessions: parts.map(({ line, programme }) => cessionOf(line, programme)),
      treaties: treatyFlows(parameters, s + 1),
      reinsurer: reinsurerOf(reinsurers[s], profitGivenUp, hasVariance, levels),
    };
  });
  const checks = reinsured.flatMap((parts, l) =>
    parts.flatMap((part, p) =>
      isChecked(part.programme, p)
        ? (checkOf(names[parameters.strategies.findIndex((chosen) => chosen[l] === p)], part, portfolio, tables) ?? [])
        : [],
    ),
  );
  const warnings = [
    ...bookWarnings(parameters, portfolio),
    ...(portfolio.lines.length > 1 && portfolio.dependence.copula === 'independent'
      ? [
          noteThat(
            'The lines are taken as independent. If their bad years coincide, choose a copula: the SCR will be higher.',
          ),
        ]
      : []),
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
