import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { noteThat } from '#engine/foundation/documents/warning.ts';
import { chart, figureTable, headline, section, series, table } from '#engine/foundation/exhibits/build.ts';
import { amountText, percentText } from '#engine/foundation/exhibits/format.ts';
import { fromItem, fromRun } from '#engine/foundation/inputs/links.ts';
import { analysisSchema, signedAmount } from '#engine/foundation/inputs/schema.ts';
import { last, range, ratio, smallest, sum } from '#engine/foundation/numerics/arrays.ts';
import { histogramChart, levelMarkers, quantileTable } from '#engine/foundation/simulation/exhibits.ts';
import { type Distribution, type Histogram, Sample } from '#engine/foundation/simulation/sample.ts';
import { simulate, thinTailWarnings } from '#engine/foundation/simulation/simulate.ts';
import { triangleField } from '#engine/foundation/triangle/schema.ts';
import { ageMonths } from '#engine/foundation/triangle/shape.ts';
import { ladderOf, ladderWarnings } from '../chain-ladder.ts';
import { byYear, cashFlows } from '../emergence.ts';
import { developmentSchema } from '../schema.ts';
import { fitBootstrap } from './fit.ts';
import { bootstrapModel, layoutOf } from './model.ts';
import { bootstrapFields, checkAgainstMack, CHUNK_SIZE, distributionColumns } from './shared.ts';

const schema = analysisSchema('bootstrap', {
  triangle: triangleField('Triangle', 'Usually paid claims.', {
    links: [fromItem('triangle'), fromRun('reserve', 'input.triangle')],
  }),
  development: developmentSchema.optional(),
  scaleTo: signedAmount(
    'Scale to reserve',
    'Multiplies every figure so that the mean is this selected reserve; blank for none.',
    { links: [fromRun('reserve', 'result.total.reserve')] },
  )
    .positive()
    .optional(),
  ...bootstrapFields,
});

function scaled({ skewness, mean, meanError, sd, ...lists }: Distribution, by: number): Distribution {
  const scaledLists = Object.fromEntries(
    Object.entries(lists).map(([key, values]) => [key, values.map((value) => value * by)]),
  );
  return { mean: mean * by, meanError: meanError * by, sd: sd * by, skewness, ...(scaledLists as typeof lists) };
}

export default defineAnalysis({
  schema,
  method:
    'Over-dispersed Poisson bootstrap of Chain-Ladder (England and Verrall 2002): centred Pearson residuals are resampled, the factors refitted, and each future payment drawn with process error. The one-year view adds next year’s simulated payments to the triangle and reserves again.',
  async compute(input, runner) {
    const { levels, simulations, seed } = input;
    const ladder = ladderOf(input);
    const { losses } = ladder;
    const fit = await fitBootstrap(ladder, input.process, input.hatAdjustment);
    const layout = layoutOf(fit.parameters);
    const wanted = range(layout.count).map((s) =>
      s === layout.degenerate
        ? {}
        : { from: smallest(levels), histogram: s === layout.total || s === layout.oneYearTotal },
    );
    const samples = await simulate(
      { model: bootstrapModel, parameters: fit.parameters, series: wanted, simulations, seed, chunkSize: CHUNK_SIZE },
      runner,
    );
    const { warnings, ...check } = checkAgainstMack(ladder, samples[layout.total], samples[layout.degenerate]);
    const scaling = input.scaleTo === undefined ? 1 : input.scaleTo / samples[layout.total].mean;
    if (!(scaling > 0 && scaling < Infinity))
      refuse(['scaleTo'], 'the bootstrap mean is not positive, so it cannot be scaled');
    if (input.scaleTo !== undefined) {
      warnings.push(
        noteThat(
          `Scaled: every figure is multiplied by ${scaling.toFixed(4)}, so that the mean is the selected reserve ${amountText(input.scaleTo)}.`,
        ),
      );
    }
    const distributionOf = Sample.distributionsInTurn(levels);
    const of = (s: number): Distribution => scaled(distributionOf(samples[s]), scaling);
    const histogramOf = (sample: Sample): Histogram => {
      const histogram = sample.histogram();
      return { ...histogram, low: histogram.low * scaling, width: histogram.width * scaling };
    };
    const origins = losses.labels.map((origin, i) => ({
      origin,
      ...of(layout.origin(i)),
      oneYear: of(layout.oneYear(i)),
    }));
    const total = { origin: 'Total', ...of(layout.total), oneYear: of(layout.oneYearTotal) };
    const years = range(layout.years).map((year) => of(layout.year(year)));
    const payments = cashFlows(
      ladder,
      origins.map(({ mean }) => mean),
    ).map((flows) => byYear(flows, losses.stepMonths));
    return {
      origins,
      total,
      histogram: histogramOf(samples[layout.total]),
      oneYearHistogram: histogramOf(samples[layout.oneYearTotal]),
      cashFlows: years,
      annualCashFlows: years.map(({ mean }) => mean),
      book: {
        origins: losses.labels.map((origin, i) => ({ origin, payments: payments[i] })),
        cv: total.mean > 0 ? total.sd / total.mean : undefined,
      },
      oneYearRisk: { reserve: total.mean, standardError: total.oneYear.sd },
      scaling,
      scale: fit.parameters.scale,
      degreesOfFreedom: fit.degreesOfFreedom,
      residuals: fit.residuals.map(({ origin, age, residual }) => ({
        origin: losses.labels[origin],
        age: ageMonths(losses, age),
        residual,
      })),
      ...check,
      warnings: [...ladderWarnings(ladder), ...fit.warnings, ...warnings, ...thinTailWarnings(levels, simulations)],
    };
  },
  exhibits(result, { levels, scaleTo }) {
    const { origins, total } = result;
    const tag = scaleTo === undefined ? '' : ' (scaled)';
    const view = (title: string, of: (row: typeof total) => Distribution, histogram: Histogram, axis: string) =>
      section(
        title,
        headline(
          [`Mean${tag}`, of(total).mean, 'amount'],
          ['Standard deviation', of(total).sd, 'amount'],
          [`${percentText(last(levels))} quantile`, last(of(total).quantiles), 'amount'],
        ),
        histogramChart(`Distribution${tag}`, axis, histogram, levelMarkers(levels, of(total).quantiles)),
        table(`By origin${tag}`, origins, [['Origin', 'text', (o) => o.origin], ...distributionColumns(levels, of)], {
          total,
        }),
        quantileTable(`Total${tag}`, levels, of(total)),
      );
    return [
      view('To ultimate', (row) => row, result.histogram, 'Reserve'),
      view('One year', (row) => row.oneYear, result.oneYearHistogram, 'Next year’s payments plus closing reserve'),
      section(
        'Cash flows',
        chart(
          `Payments by future year${tag}`,
          ['Year', 'count'],
          ['Payments', 'amount'],
          [
            series(
              'Mean',
              'bar',
              result.cashFlows,
              (_, y) => y + 1,
              (flow) => flow.mean,
            ),
            series(
              percentText(last(levels)),
              'points',
              result.cashFlows,
              (_, y) => y + 1,
              (flow) => last(flow.quantiles),
            ),
          ],
        ),
        table(
          `Payments by future year${tag}`,
          result.cashFlows,
          [['Year', 'count', (_, y) => y + 1], ...distributionColumns<Distribution>(levels, (flow) => flow)],
          { note: `The means add up to ${amountText(sum(result.annualCashFlows))}.` },
        ),
      ),
      section(
        'Checks',
        figureTable('Beside Chain-Ladder and Mack', [
          ['Chain-Ladder reserve', result.chainLadderReserve, 'amount'],
          ['Bootstrap mean, unscaled', total.mean / result.scaling, 'amount'],
          ['Mack’s standard error', result.mackStandardError, 'amount'],
          ['Bootstrap to Mack', ratio(total.sd / result.scaling, result.mackStandardError), 'percent'],
          ['Scale parameter φ', result.scale, 'number'],
          ['Degrees of freedom', result.degreesOfFreedom, 'count'],
          ['Degenerate replicates', result.degenerateReplicates, 'count'],
        ]),
        chart(
          'Pearson residuals',
          ['Age (months)', 'count'],
          ['Residual', 'decimal'],
          [
            series(
              'Residual',
              'points',
              result.residuals,
              (r) => r.age,
              (r) => r.residual,
              { labels: result.residuals.map((r) => r.origin) },
            ),
          ],
        ),
      ),
    ];
  },
});
