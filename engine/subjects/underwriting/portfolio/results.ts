import { smallest, sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Histogram, Sample } from '#engine/foundation/simulation/sample.ts';
import type { LayerResult } from '../treaties/layer-results.ts';
import type { Outcome, Programme } from '../treaties/programme.ts';
import { type Aggregations, aggregationsOf } from './aggregation.ts';
import { type Capital, capitalOf } from './capital.ts';
import type { Exact } from './exact.ts';
import type { LinePlan } from './gross-years.ts';
import type { Totals } from './model.ts';
import { lineMoments, totalMoments } from './moments.ts';
import { type ReturnPeriod, returnPeriodsOf } from './return-periods.ts';
import type { Portfolio } from './schema.ts';

export interface LineCapital extends Capital {
  /** The line's mean loss in the years that make up the total's TVaR. */
  allocatedTvar: number[];
}

export interface TotalCapital extends Capital, Aggregations {
  sumOfScr: number[];
  diversification: number[];
  independentScr: number[];
  histogram: Histogram;
  returnPeriods: ReturnPeriod[];
}

export interface Position {
  name: string;
  lines: LineCapital[];
  total: TotalCapital;
  layers: LayerResult[];
}

/** One line, gross or under one programme. Its `loss` is the underwriting loss: claims and expenses, less premium. */
export interface LineOutcome {
  line: LinePlan;
  programme: Programme;
  exact: Exact;
  outcome: Outcome<Sample>;
  /** Those of an inuring order over several lines are with its first. */
  layers: LayerResult[];
}

function lineCapital(part: LineOutcome, levels: number[]): Capital {
  const { line, exact, outcome } = part;
  const business = {
    name: line.name,
    openingPremium: line.openingPremium,
    netPremium: exact.means.premium,
    claims: lineMoments(outcome.claims, exact, 'claims'),
  };
  return capitalOf(business, lineMoments(outcome.loss, exact, 'loss'), outcome.loss, levels);
}

function totalCapital(
  lines: Capital[],
  exact: Exact[],
  totals: Totals<Sample>,
  portfolio: Portfolio,
  tied: boolean,
): TotalCapital {
  const { levels, dependence } = portfolio;
  const independent = (dependence.copula === 'independent' && !tied) || lines.length === 1;
  const business = {
    name: 'Total',
    openingPremium: sumBy(lines, (line) => line.openingPremium),
    netPremium: sumBy(lines, (line) => line.netPremium),
    claims: totalMoments(totals.claims, exact, 'claims', independent),
  };
  const loss = totalMoments(totals.loss, exact, 'loss', independent);
  const capital = capitalOf(business, loss, totals.loss, levels);
  const sumOfScr = levels.map((_, k) => sumBy(lines, ({ scr }) => scr[k]));
  const independentScr = independent ? capital.scr : levels.map((level) => totals.independent.quantile(level));
  return {
    ...capital,
    sumOfScr,
    diversification: sumOfScr.map((added, k) => added - capital.scr[k]),
    independentScr,
    ...aggregationsOf(lines, independentScr, dependence),
    histogram: totals.loss.histogram(),
    returnPeriods: returnPeriodsOf(totals, smallest(levels)),
  };
}

/** The portfolio gross, or under one strategy. Events or treaties may have `tied` its lines together, whatever the copula. */
export function positionOf(
  name: string,
  parts: LineOutcome[],
  totals: Totals<Sample>,
  portfolio: Portfolio,
  tied: boolean,
): Position {
  const contributions = portfolio.levels.map((level) => totals.loss.contributions(level));
  const lines = parts.map((part, l) => ({
    ...lineCapital(part, portfolio.levels),
    allocatedTvar: contributions.map((byLine) => byLine[l]),
  }));
  const exact = parts.map((part) => part.exact);
  return {
    name,
    lines,
    total: totalCapital(lines, exact, totals, portfolio, tied),
    layers: parts.flatMap((part) => part.layers),
  };
}
