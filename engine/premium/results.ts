import { finiteOrNull, ratio, sum, sumBy } from '../numerics/arrays.ts';
import { aggregate, uniformCorrelation } from '../numerics/correlation.ts';
import type { Outcome, Programme } from '../reinsurance/programme.ts';
import type { Histogram, Sample } from '../simulation/sample.ts';
import type { Cumulants } from './compound.ts';
import { addCumulants, type Exact } from './exact.ts';
import type { LinePlan, Totals } from './model.ts';
import type { Portfolio } from './schema.ts';

/** Null where the moment does not exist. */
export interface Moments {
  mean: number;
  sd: number | null;
  cv: number | null;
  skewness: number | null;
  /** From a closed form rather than the simulation. */
  exact: boolean;
  /** The sampling error of a simulated mean. */
  meanError?: number;
}

export interface Capital {
  name: string;
  /** Gross B₀, the base of the capital ratios. */
  openingPremium: number;
  netPremium: number;
  claims: Moments;
  /** Null where no premium is kept. */
  combinedRatio: Moments | null;
  expectedResult: number;
  scr: number[];
  scrError: number[];
  scrRatio: number[];
  tvar: number[];
  tvarError: number[];
  tvarRatio: number[];
  returnOnCapital: (number | null)[];
}

export interface LineCapital extends Capital {
  /** The line's mean loss in the years that make up the total's TVaR. */
  allocatedTvar: number[];
}

export interface TotalCapital extends Capital {
  sumOfScr: number[];
  diversification: number[];
  independentScr: number[];
  squareRootScr?: number[];
  squareRootScrRatio?: number[];
  interpolatedScr?: number[];
  interpolatedScrRatio?: number[];
  histogram: Histogram;
}

export interface LayerResult {
  line: string;
  type: 'excess-of-loss' | 'stop-loss';
  retention: number;
  limit: number | null;
  share: number;
  premium: number;
  reinstatementPremium: number;
  expectedLoss: number;
  expectedLossError: number;
  rateOnLine: number | null;
  attachmentProbability: number;
  exhaustionProbability: number | null;
}

export interface Position {
  name: string;
  lines: LineCapital[];
  total: TotalCapital;
  layers: LayerResult[];
}

/** One line under one programme. */
export interface Reinsured {
  line: LinePlan;
  programme: Programme;
  exact: Exact;
  outcome: Outcome<Sample>;
}

function momentsOf(
  sample: Sample,
  exists: Exact['exists'],
  cumulants?: Cumulants,
  exactMean = cumulants?.[0],
): Moments {
  const mean = exactMean ?? sample.mean;
  const sd = !exists[0] ? null : cumulants ? Math.sqrt(cumulants[1]) : sample.sd;
  const skewness = !exists[1] || !sd ? null : cumulants ? cumulants[2] / sd ** 3 : sample.skewness;
  return {
    mean,
    sd,
    cv: ratio(sd, mean),
    skewness,
    exact: Boolean(cumulants),
    meanError: exactMean === undefined ? sample.meanError : undefined,
  };
}

function capitalOf(
  base: Pick<Capital, 'name' | 'openingPremium' | 'netPremium' | 'claims'>,
  loss: Moments,
  sample: Sample,
  levels: number[],
): Capital {
  const {
    quantiles: scr,
    quantileErrors: scrError,
    tailMeans: tvar,
    tailMeanErrors: tvarError,
  } = sample.distribution(levels);
  const { openingPremium, netPremium } = base;
  const [mean, sd] = [1 + loss.mean / netPremium, ratio(loss.sd, netPremium)];
  const meanError = loss.meanError && loss.meanError / netPremium;
  return {
    ...base,
    combinedRatio: netPremium > 0 ? { ...loss, mean, sd, cv: ratio(sd, mean), meanError } : null,
    expectedResult: -loss.mean,
    scr,
    scrError,
    scrRatio: scr.map((value) => value / openingPremium),
    tvar,
    tvarError,
    tvarRatio: tvar.map((value) => value / openingPremium),
    returnOnCapital: scr.map((value) => (value > 0 ? -loss.mean / value : null)),
  };
}

function layersOf({ line, programme, outcome }: Reinsured): LayerResult[] {
  return [...programme.layers, ...programme.stopLosses].map((layer, k) => {
    const { retention, limit, share, premium } = layer;
    const { ceded, attached, exhausted, reinstated } = outcome.layers[k];
    const known = programme.layers[k]?.expectedLoss;
    return {
      line: line.name,
      type: k < programme.layers.length ? 'excess-of-loss' : 'stop-loss',
      retention,
      limit: finiteOrNull(limit),
      share,
      premium,
      reinstatementPremium: reinstated.mean,
      expectedLoss: known ?? ceded.mean,
      expectedLossError: known === undefined ? ceded.meanError : 0,
      rateOnLine: limit < Infinity ? premium / (limit * share) : null,
      attachmentProbability: attached.mean,
      exhaustionProbability: limit < Infinity ? (programme.layers[k]?.fullLossProbability ?? exhausted.mean) : null,
    };
  });
}

function netPremiumOf(reinsured: Reinsured): number {
  const { line, programme } = reinsured;
  const cost = (type: LayerResult['type']): number =>
    sumBy(layersOf(reinsured), (l) => (l.type === type ? l.premium + l.reinstatementPremium : 0));
  return (programme.quotaShare?.retention ?? 1) * (line.premium - cost('excess-of-loss')) - cost('stop-loss');
}

/** The papers' totals: the square root, and the interpolation between independence and full dependence. */
function aggregations(
  lines: Capital[],
  independentScr: number[],
  { dependence }: Portfolio,
  openingPremium: number,
): Partial<TotalCapital> {
  const { correlation, interpolateWithLoadings } = dependence;
  if (!correlation) return {};
  const squareRootScr = independentScr.map((_, k) =>
    aggregate(
      lines.map(({ scr }) => scr[k]),
      correlation,
    ),
  );
  const interpolatedScr = independentScr.map((independent, k) => {
    const charges = lines.map(({ scr, expectedResult }) => scr[k] + (interpolateWithLoadings ? expectedResult : 0));
    const [given, none, full] = [
      correlation,
      uniformCorrelation(lines.length, 0),
      uniformCorrelation(lines.length, 1),
    ].map((matrix) => aggregate(charges, matrix));
    const weight = Math.abs(full - none) > 1e-9 * full ? (given - none) / (full - none) : 0;
    return independent + weight * (sumBy(lines, ({ scr }) => scr[k]) - independent);
  });
  const ratios = (values: number[]): number[] => values.map((value) => value / openingPremium);
  return {
    squareRootScr,
    squareRootScrRatio: ratios(squareRootScr),
    interpolatedScr,
    interpolatedScrRatio: ratios(interpolatedScr),
  };
}

export function positionOf(name: string, parts: Reinsured[], totals: Totals<Sample>, portfolio: Portfolio): Position {
  const { levels } = portfolio;
  const contributions = levels.map((level) => totals.loss.contributions(level));
  const lines = parts.map((part, l): LineCapital => {
    const { line, exact, outcome } = part;
    const base = {
      name: line.name,
      openingPremium: line.openingPremium,
      netPremium: netPremiumOf(part),
      claims: momentsOf(outcome.claims, exact.exists, exact.claims),
    };
    return {
      ...capitalOf(base, momentsOf(outcome.loss, exact.exists, exact.loss), outcome.loss, levels),
      allocatedTvar: contributions.map((shares) => shares[l]),
    };
  });
  const exists = [0, 1].map((k) => parts.every(({ exact }) => exact.exists[k])) as Exact['exists'];
  const independent = portfolio.dependence.copula === 'independent' || parts.length === 1;
  const totalOf = (key: 'claims' | 'loss', means: number[]): Moments => {
    const known = parts.flatMap(({ exact }) => (exact[key] ? [exact[key]] : []));
    const complete = known.length === parts.length;
    const moments = momentsOf(
      totals[key],
      exists,
      complete && independent ? addCumulants(known) : undefined,
      sum(means),
    );
    return complete ? moments : { ...moments, meanError: totals[key].meanError };
  };
  const openingPremium = sumBy(lines, (line) => line.openingPremium);
  const base = {
    name: 'Total',
    openingPremium,
    netPremium: sumBy(lines, (line) => line.netPremium),
    claims: totalOf(
      'claims',
      lines.map((line) => line.claims.mean),
    ),
  };
  const capital = capitalOf(
    base,
    totalOf(
      'loss',
      lines.map((line) => -line.expectedResult),
    ),
    totals.loss,
    levels,
  );
  const sumOfScr = levels.map((_, k) => sumBy(lines, ({ scr }) => scr[k]));
  const independentScr = independent ? capital.scr : levels.map((level) => totals.independent.quantile(level));
  const total = {
    ...capital,
    sumOfScr,
    diversification: sumOfScr.map((added, k) => added - capital.scr[k]),
    independentScr,
    ...aggregations(lines, independentScr, portfolio, openingPremium),
    histogram: totals.loss.histogram(),
  };
  return { name, lines, total, layers: parts.flatMap(layersOf) };
}
