import { checkSumsToOne, refuse, within } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { last, range, smallest } from '#engine/foundation/numerics/arrays.ts';
import { pow, square } from '#engine/foundation/numerics/elementary.ts';
import { Random } from '#engine/foundation/numerics/random.ts';
import { findRoot } from '#engine/foundation/numerics/solve.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import { arrays, simulate, thinTailWarnings } from '#engine/foundation/simulation/simulate.ts';
import type { Wanted } from '#engine/foundation/simulation/tally.ts';
import { quantileTable } from '../../underwriting/claims/compound.ts';
import { severityOf } from '../../underwriting/claims/distributions.ts';
import { nextYear } from '../../underwriting/lines/line.ts';
import { existenceOf } from '../../underwriting/portfolio/exact.ts';
import { hasFourthMoment } from '../../underwriting/portfolio/kurtosis.ts';
import { hasHistogram, type ShapedRatio, shapedRatioOf } from '../ratio-shape.ts';
import { aged, asLine } from '../single-line.ts';
import { type MarketPaths, marketPaths } from './market-paths.ts';
import { bondPrice, expectedReturn, prepareMarket } from './market.ts';
import { projectionModel, type ProjectionParameters, type YearTerms } from './model.ts';
import { type Return, returnOf, type TotalReturn, totalReturnsOf } from './returns.ts';
import type { Projection, Sensitivity } from './schema.ts';

const CHUNK_SIZE = 16_384;
const RETURN_DRAWS = 100_000;
const SAMPLE_PATHS = 30;

export interface ProjectedYear {
  year: number;
  premium: number;
  capitalRatio: ShapedRatio;
  investmentReturn: Return;
  rbcVar: number[];
  rbcVarError: number[];
  rbcTvar: number[];
  rbcTvarError: number[];
}

export interface Projected {
  safetyLoading: number;
  openingPremium: number;
  expectedReturn: number;
  riskFreeReturn: number;
  years: ProjectedYear[];
  /** Of the variance of the first year's result before tax; null where the claims have none. */
  riskShares: { underwriting: number; investment: number } | null;
  /** Capital ratios, from year 0. */
  samplePaths: number[][];
  /** Those behind the sample paths. */
  marketPaths: MarketPaths;
  /** Of the first year and, if there are more, compounded over all. */
  totalReturns: TotalReturn[];
  sensitivities: {
    parameter: Sensitivity;
    points: { value: number; safetyLoading: number; rbcVar: number[]; rbcTvar: number[] }[];
  }[];
  warnings: Warning[];
}

export function checkProjection({ line, profitPerSd, investment }: Projection): void {
  if ((line.safetyLoading === undefined) === (profitPerSd === undefined)) {
    refuse(['line', 'safetyLoading'], 'give either a safety loading or, to have it solved, profitPerSd');
  }
  checkSumsToOne(
    investment.bonds.map(({ weight }) => weight),
    ['investment', 'bonds'],
    'the bond weights',
  );
  within(['line'], () => nextYear(asLine(line)));
}

function termsOf(input: Projection, premium: number, before: number): YearTerms {
  const { lossReserveRatio: delta, premiumReserveRatio: xi, line } = input;
  const net = (1 - line.expenseRatio) * premium;
  return {
    funds: (delta + xi) * before + net + delta * (premium - before),
    income: net - (input.chargePremiumReserveGrowth ? xi * (premium - before) : 0),
  };
}

/** The variance of the first year's return, which has no closed form when equities and rates are correlated. */
function returnVariance({ investment, seed }: Projection): number {
  const [shortRates, returns] = arrays(2, RETURN_DRAWS);
  prepareMarket(investment)(
    new Random(seed, 'returns'),
    shortRates.fill(investment.rates.initial),
    returns,
    RETURN_DRAWS,
  );
  const mean = expectedReturn(investment);
  return returns.reduce((total, value) => total + square(value - mean), 0) / RETURN_DRAWS;
}

/** The first year's result before tax, at a loading: its mean above the risk-free return, and its variance by source. */
function firstYear(
  input: Projection,
): (loading: number) => { excess: number; underwriting: number; investment: number } {
  const {
    premium,
    openingPremium,
    claims: { mean, variance },
  } = nextYear(asLine({ ...input.line, safetyLoading: 0 }));
  const [earned, noise] = [expectedReturn(input.investment), returnVariance(input)];
  const riskFree = 1 / bondPrice(input.investment.rates, 1, input.investment.rates.initial) - 1;
  return (loading) => {
    const { funds } = termsOf(input, premium * (1 + loading), openingPremium * (1 + loading));
    const invested = funds + input.initialCapitalRatio * openingPremium * (1 + loading) - mean;
    // The profit asked for is the loading itself: the growth of the premium reserve only defers it.
    return {
      excess: loading * mean + (earned - riskFree) * invested,
      underwriting: (square(1 + earned) + noise) * variance,
      investment: noise * square(invested),
    };
  };
}

function loadingOf({ line, profitPerSd = 0 }: Projection, at: ReturnType<typeof firstYear>): number {
  if (line.safetyLoading !== undefined) return line.safetyLoading;
  const surplus = (loading: number): number => {
    const { excess, underwriting, investment } = at(loading);
    return excess - profitPerSd * Math.sqrt(underwriting + investment);
  };
  if (!(surplus(-0.99) < 0 && surplus(100) > 0))
    refuse(['profitPerSd'], 'no safety loading meets the standard-deviation principle for this insurer');
  return findRoot(surplus, -0.99, 100);
}

async function projectOnce(input: Projection, runner: Runner, inFull: boolean) {
  const { levels, simulations, seed, investment } = input;
  const resultAt = firstYear(input);
  const safetyLoading = loadingOf(input, resultAt);
  const lines = range(input.years).map((t) => nextYear(aged(asLine({ ...input.line, safetyLoading }), t)));
  runner.expect(simulations * 10 * input.years);
  const { openingPremium } = lines[0];
  const parameters: ProjectionParameters = {
    years: lines.map((line) => ({
      ...termsOf(input, line.premium, line.openingPremium),
      claims: quantileTable(line.frequency, severityOf(line.severity)),
    })),
    investment,
    initialCapital: input.initialCapitalRatio * openingPremium,
    retained: (1 - input.taxRate) * (1 - input.dividendRate),
  };
  const series: Wanted[] = inFull
    ? [
        ...lines.map((_, t) => ({ from: 0, histogram: hasHistogram(t, lines.length) })),
        ...lines.map((_, t) => ({ histogram: t === 0 })),
        { histogram: true },
      ]
    : lines.map(() => ({ from: smallest(levels) }));
  const samples = await simulate(
    { model: projectionModel, parameters, series, simulations, seed, chunkSize: CHUNK_SIZE },
    runner,
  );
  const discount = 1 / (1 + (1 - input.taxRate) * expectedReturn(investment));
  const capital = lines.map((_, t) => {
    const { quantiles, quantileErrors, tailMeans, tailMeanErrors } = samples[t].distribution(levels);
    const scaled = (values: number[]): number[] =>
      values.map((value) => (value * pow(discount, t + 1)) / openingPremium);
    return {
      rbcVar: scaled(quantiles),
      rbcVarError: scaled(quantileErrors),
      rbcTvar: scaled(tailMeans),
      rbcTvarError: scaled(tailMeanErrors),
    };
  });
  return { safetyLoading, lines, parameters, samples, capital, variances: resultAt(safetyLoading) };
}

function varied(input: Projection, parameter: Sensitivity, value: number): Projection {
  const { line, investment } = input;
  if (parameter === 'equityShare') return { ...input, investment: { ...investment, equityShare: value } };
  if (parameter === 'lossReserveRatio') return { ...input, lossReserveRatio: value };
  if (parameter !== 'claimCv') return { ...input, line: { ...line, [parameter]: value } };
  if (!('cv' in line.severity)) refuse(['sensitivities', parameter], 'this claim size distribution has no CV to vary');
  return { ...input, line: { ...line, severity: { ...line.severity, cv: value } } };
}

export async function project(input: Projection, runner: Runner): Promise<Projected> {
  checkProjection(input);
  const { rates } = input.investment;
  const tried = (Object.entries(input.sensitivities ?? {}) as [Sensitivity, number[]][]).filter(
    ([, values]) => values.length,
  );
  runner.stages(1 + tried.flatMap(([, values]) => values).length);
  const { safetyLoading, lines, parameters, samples, capital, variances } = await projectOnce(input, runner, true);
  const gross = { layers: [], stopLosses: [] };
  const years = lines.map(({ premium }, t): ProjectedYear => {
    const exists = { ...existenceOf(lines[t], gross), fourth: hasFourthMoment(lines[t], gross) };
    return {
      year: t + 1,
      premium,
      capitalRatio: shapedRatioOf(samples[t], premium, exists, hasHistogram(t, lines.length)),
      investmentReturn: returnOf(samples[lines.length + t]),
      ...capital[t],
    };
  });
  const drawn = projectionModel.prepare(parameters, SAMPLE_PATHS)(
    (...name) => new Random(input.seed, 0, ...name),
    SAMPLE_PATHS,
  );

  const sensitivities: Projected['sensitivities'] = [];
  for (const [parameter, values] of tried) {
    const points = [];
    for (const value of values.toSorted((a, b) => a - b)) {
      const run = await projectOnce(varied(input, parameter, value), runner, false);
      points.push({
        value,
        safetyLoading: run.safetyLoading,
        rbcVar: run.capital.map(({ rbcVar }) => rbcVar[0]),
        rbcTvar: run.capital.map(({ rbcTvar }) => rbcTvar[0]),
      });
    }
    sensitivities.push({ parameter, points });
  }
  const warnings = thinTailWarnings(input.levels, input.simulations);
  if (2 * rates.speed * rates.mean < square(rates.volatility))
    warnings.push(noteThat('The Feller condition fails, so the short rate can touch zero. It never goes below.'));
  const variance = variances.underwriting + variances.investment;
  if (variance === Infinity)
    warnings.push(checkThis('The variance of claims does not exist, so simulated moments and TVaR are unreliable.'));
  return {
    safetyLoading,
    openingPremium: lines[0].openingPremium,
    expectedReturn: expectedReturn(input.investment),
    riskFreeReturn: 1 / bondPrice(rates, 1, rates.initial) - 1,
    years,
    riskShares:
      variance < Infinity
        ? { underwriting: variances.underwriting / variance, investment: variances.investment / variance }
        : null,
    samplePaths: range(SAMPLE_PATHS).map((path) => [
      input.initialCapitalRatio,
      ...lines.map(({ premium }, t) => -drawn[t][path] / premium),
    ]),
    marketPaths: marketPaths(
      input.investment,
      lines.map((_, t) => new Random(input.seed, 0, 'market', t)),
      SAMPLE_PATHS,
    ),
    totalReturns: totalReturnsOf(samples[lines.length], last(samples), lines.length),
    sensitivities,
    warnings,
  };
}
