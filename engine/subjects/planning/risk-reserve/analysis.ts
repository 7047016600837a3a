import type { z } from 'zod';
import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { refuse, relocated, required } from '#engine/foundation/documents/input-error.ts';
import { checkMemory } from '#engine/foundation/documents/size.ts';
import { noteThat } from '#engine/foundation/documents/warning.ts';
import {
  chart,
  type ColumnSpec,
  headline,
  orReason,
  present,
  section,
  series,
  table,
} from '#engine/foundation/exhibits/build.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import {
  analysisSchema,
  group,
  growthRate,
  label,
  levels,
  rate,
  simulationFields,
  whole,
} from '#engine/foundation/inputs/schema.ts';
import { last, range, smallest, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { drawingBytes, simulate, thinTailWarnings } from '#engine/foundation/simulation/simulate.ts';
import { bookWarnings } from '../../underwriting/portfolio/book-warnings.ts';
import { existenceOf } from '../../underwriting/portfolio/exact.ts';
import { hasFourthMoment } from '../../underwriting/portfolio/kurtosis.ts';
import { withPortfolio } from '../../underwriting/portfolio/linked.ts';
import { premiumModel, type PremiumParameters } from '../../underwriting/portfolio/model.ts';
import { existsForAll } from '../../underwriting/portfolio/moments.ts';
import { type Book, planBook } from '../../underwriting/portfolio/plan.ts';
import { portfolioField } from '../../underwriting/portfolio/schema.ts';
import { expectedLosses } from '../../underwriting/portfolio/totals.ts';
import { hasAggregateTerms } from '../../underwriting/treaties/programme.ts';
import { fanChart, momentCell } from '../fan.ts';
import { hasHistogram, ratioHistograms, shapedRatioOf } from '../ratio-shape.ts';
import { aged, asLine, singleLineFields } from '../single-line.ts';
import { exactKurtoses } from './kurtosis.ts';
import { grownEvents, indexed } from './later-years.ts';
import { riskReserveModel, SERIES_PER_YEAR } from './model.ts';

const CHUNK_SIZE = 16_384;

const schema = analysisSchema('risk-reserve', {
  portfolio: portfolioField.optional(),
  strategy: label('Strategy', 'One of the portfolio’s; gross if blank. Its amounts follow claim inflation.', {
    namesFrom: 'portfolio.strategies',
  }).optional(),
  line: group('Single line', 'In place of a portfolio.', singleLineFields).optional(),
  initialCapitalRatio: rate('Initial capital', 'Over this year’s gross premium.').default(0),
  investmentReturn: growthRate('Investment return', 'Fixed.').default(0),
  years: whole('Horizon', 'The number of years projected.', { suffix: 'years' }).min(1).max(50),
  levels: levels.default([0.995]),
  ...simulationFields,
});

type Input = z.infer<typeof schema>;

function bookOf({ portfolio, line, strategy, simulations, seed }: Input): Book {
  if (!portfolio === !line) refuse([line ? 'line' : 'portfolio'], 'give either a portfolio or a single line');
  if (line) required(line.safetyLoading, ['line', 'safetyLoading'], 'the premium');
  const chosen =
    strategy === undefined
      ? []
      : [
          portfolio?.strategies?.find(({ name }) => name === strategy) ??
            refuse(['strategy'], `the portfolio has no strategy "${strategy}"`),
        ];
  return {
    lines: line ? [asLine(line)] : (portfolio?.lines ?? []),
    events: portfolio?.events,
    dependence: portfolio?.dependence ?? { copula: 'independent' },
    strategies: chosen,
    simulations,
    seed,
  };
}

export default defineAnalysis({
  schema,
  steps: {
    Capital: ['years', 'initialCapitalRatio', 'investmentReturn', 'portfolio', 'strategy', 'comment'],
    'Single line': ['line'],
    Basis: ['simulations', 'seed', 'levels', 'currency'],
  },
  method:
    'Risk reserve of Savelli (2006): U(t) = (1 + j) U(t − 1) + the year’s net underwriting result × (1 + j)^½, with independent years. Ruin is a negative reserve at a year end.',
  prepare: withPortfolio,
  check: bookOf,
  async compute(input, runner) {
    const { investmentReturn: j, levels: at, simulations, seed } = input;
    const book = bookOf(input);
    const books: PremiumParameters[] = [];
    for (const t of range(input.years)) {
      const strategies = book.strategies?.map(({ name, treaties }) => ({
        name,
        treaties: treaties.map((treaty) => indexed(treaty, book, t)),
      }));
      const plan = planBook(
        { ...book, lines: book.lines.map((line) => aged(line, t)), events: grownEvents(book, t), strategies },
        true,
        runner,
      );
      books.push(await plan.catch((error) => Promise.reject(relocated(error, [input.line ? 'line' : 'portfolio']))));
      const yearly = drawingBytes(premiumModel, books[t], Math.min(CHUNK_SIZE, simulations));
      checkMemory(input.years * yearly, ['years'], 'use fewer years, lines or events');
    }
    const openingPremium = sumBy(books[0].lines, (line) => line.openingPremium);
    const initialCapital = input.initialCapitalRatio * openingPremium;
    const parameters = { years: books, initialCapital, investmentReturn: j };
    const wanted = books.flatMap((_, t) => [
      { from: 0, histogram: hasHistogram(t, books.length) },
      {},
      {},
      { from: smallest(at) },
    ]);
    const samples = await simulate(
      { model: riskReserveModel, parameters, series: wanted, simulations, seed, chunkSize: CHUNK_SIZE },
      runner,
    );

    const losses = books.map((plan) => last(expectedLosses(plan)));
    const exists = existsForAll(
      books[0].lines.map((line, l) => existenceOf(line, line.programmes[last(books[0].strategies)[l]])),
    );
    const fourth = books[0].lines.every((line, l) =>
      hasFourthMoment(line, line.programmes[last(books[0].strategies)[l]]),
    );
    const kurtoses = exactKurtoses(books, j);
    let expected = initialCapital;
    const years = books.map((plan, t) => {
      const [deficit, ruined, everRuined, needed] = samples.slice(SERIES_PER_YEAR * t);
      const premium = sumBy(plan.lines, (line) => line.premium);
      const opening = expected;
      expected = opening * (1 + j) - losses[t] * Math.sqrt(1 + j);
      const returnOnEquity = opening > 0 ? expected / opening - 1 : null;
      return {
        year: t + 1,
        premium,
        capitalRatio: shapedRatioOf(deficit, premium, { ...exists, fourth }, hasHistogram(t, books.length)),
        exactKurtosis: kurtoses?.[t],
        expectedRatio: expected / premium,
        ruinProbability: ruined.mean,
        cumulativeRuinProbability: everRuined.mean,
        cumulativeRuinError: everRuined.meanError,
        requiredCapitalRatio: at.map((level) => needed.quantile(level) / openingPremium),
        requiredCapitalError: at.map((level) => needed.quantileError(level) / openingPremium),
        returnOnEquity,
      };
    });

    const warnings = [...bookWarnings(books[0], book), ...thinTailWarnings(at, simulations)];
    const growths = new Set(
      book.lines.map(({ growth, inflation }) => ((1 + growth) * (1 + inflation)).toPrecision(12)),
    );
    const r = ((1 + j) * openingPremium) / years[0].premium;
    const obstacle = present([
      growths.size > 1 && 'the lines grow at different rates',
      r >= 1 && 'the return is at least the growth of premiums',
      (books[0].lines.some(({ programmes }) => programmes.some(({ layers }) => layers.some(hasAggregateTerms))) ||
        books[0].inurings.some(({ stages }) =>
          stages.flat().some((step) => step.type === 'excess-of-loss' && hasAggregateTerms(step)),
        )) &&
        'aggregate terms do not follow the growth of the book',
    ]).at(0);
    if (obstacle) warnings.push(noteThat(`There is no equilibrium ratio, because ${obstacle}.`));
    const equilibriumRatio = obstacle ? null : (-losses[0] * Math.sqrt(1 + j)) / years[0].premium / (1 - r);
    return { openingPremium, initialCapital, years, equilibriumRatio, warnings };
  },
  exhibits({ years, equilibriumRatio }, { initialCapitalRatio, levels: at }) {
    type Year = (typeof years)[number];
    const end = last(years);
    const expected = [initialCapitalRatio, ...years.map((year) => year.expectedRatio)];
    const needs = at.flatMap((level, k): ColumnSpec<Year>[] => [
      [`Capital for ${percentText(1 - level)} ruin`, 'percent', (y) => y.requiredCapitalRatio[k]],
      ['Sampling error', 'percent', (y) => y.requiredCapitalError[k]],
    ]);
    return [
      section(
        'Risk reserve',
        headline(
          [`Ruin within ${end.year} years`, end.cumulativeRuinProbability, 'percent'],
          [`Capital for ${percentText(1 - at[0])} ruin`, end.requiredCapitalRatio[0], 'percent'],
          ['Equilibrium ratio', equilibriumRatio, 'percent'],
        ),
        fanChart(
          initialCapitalRatio,
          years.map((year) => year.capitalRatio),
          [
            series(
              'Exact expectation',
              'dashed',
              expected,
              (_, t) => t,
              (value) => value,
              { colour: 1 },
            ),
          ],
        ),
        chart(
          'Probability of ruin',
          ['Year', 'count'],
          ['Probability', 'percent'],
          [
            series(
              'At the year end',
              'bar',
              years,
              (y) => y.year,
              (y) => y.ruinProbability,
            ),
            series(
              'By the year end',
              'line',
              years,
              (y) => y.year,
              (y) => y.cumulativeRuinProbability,
            ),
          ],
        ),
        ...ratioHistograms(years.map((year) => year.capitalRatio)),
        table('Capital ratio', years, [
          ['Year', 'count', (y) => y.year],
          ['Premium', 'amount', (y) => y.premium],
          ['Exact mean', 'percent', (y) => y.expectedRatio],
          ['Simulated mean', 'percent', (y) => y.capitalRatio.mean],
          ['Sampling error', 'percent', (y) => momentCell(y.capitalRatio.meanError)],
          ['Sd', 'percent', (y) => momentCell(y.capitalRatio.sd)],
          ['Skewness', 'decimal', (y) => momentCell(y.capitalRatio.skewness)],
          ['Kurtosis', 'decimal', (y) => momentCell(y.capitalRatio.kurtosis)],
          end.exactKurtosis !== undefined && ['Exact kurtosis', 'decimal', (y) => momentCell(y.exactKurtosis ?? null)],
          [
            'Return on equity',
            'percent',
            (y) => orReason(y.returnOnEquity, 'the expected opening capital is not positive'),
          ],
        ]),
        table(
          'Ruin and the capital needed',
          years,
          [
            ['Year', 'count', (y) => y.year],
            ['Ruin at year end', 'percent', (y) => y.ruinProbability],
            ['Ruin by year end', 'percent', (y) => y.cumulativeRuinProbability],
            ['Sampling error', 'percent', (y) => y.cumulativeRuinError],
            ...needs,
          ],
          {
            note: 'The capital is the initial amount, over this year’s premium, that holds ruin by that year to the target.',
          },
        ),
      ),
    ];
  },
});
