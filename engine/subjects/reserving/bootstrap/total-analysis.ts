import { z } from 'zod';
import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { checkDistinct, relocated, within } from '#engine/foundation/documents/input-error.ts';
import { checkMemory } from '#engine/foundation/documents/size.ts';
import { ofPart } from '#engine/foundation/documents/warning.ts';
import { headline, section, table } from '#engine/foundation/exhibits/build.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { fromItem, fromRun } from '#engine/foundation/inputs/links.ts';
import { analysisSchema, correlationMatrix, label, rows } from '#engine/foundation/inputs/schema.ts';
import { last, smallest, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { checkCorrelation } from '#engine/foundation/numerics/correlation.ts';
import { histogramChart, levelMarkers, quantileTable } from '#engine/foundation/simulation/exhibits.ts';
import type { Distribution, Histogram } from '#engine/foundation/simulation/sample.ts';
import { simulate, thinTailWarnings } from '#engine/foundation/simulation/simulate.ts';
import { triangleField } from '#engine/foundation/triangle/schema.ts';
import { ladderOf, ladderWarnings } from '../chain-ladder.ts';
import { developmentSchema } from '../schema.ts';
import { fitBootstrap } from './fit.ts';
import { bootstrapFields, checkAgainstMack, CHUNK_SIZE, distributionColumns } from './shared.ts';
import { totalModel } from './total-model.ts';

/** Its link ratio, its residual and its fitted increment are held for every segment at once. */
const BYTES_A_CELL = 500;

const segment = z.strictObject({
  name: label('Segment', 'Labels the correlation matrix.'),
  triangle: triangleField('Triangle', 'Usually paid claims.', {
    links: [fromItem('triangle'), fromRun('reserve', 'input.triangle')],
  }),
  development: developmentSchema.optional(),
});

const schema = analysisSchema('bootstrap-total', {
  segments: rows('Segments', 'Each is bootstrapped on its own.', segment, { widget: 'cards', entry: 'Segment' })
    .min(1)
    .max(100),
  correlation: correlationMatrix('segments'),
  ...bootstrapFields,
});

export default defineAnalysis({
  schema,
  method:
    'Each segment is bootstrapped under the over-dispersed Poisson model. Its replicates are then ordered by the ranks of a Gaussian copula with the given correlations, and added.',
  check: ({ correlation, segments }) => checkCorrelation(correlation, segments.length, ['correlation']),
  async compute(input, runner) {
    const { levels, simulations, seed } = input;
    checkDistinct(
      input.segments.map(({ name }) => name),
      (s) => ['segments', s, 'name'],
    );
    const factor = checkCorrelation(input.correlation, input.segments.length, ['correlation']);
    const cells = sumBy(input.segments, ({ triangle }) => sumBy(triangle.values, ({ length }) => length));
    checkMemory(BYTES_A_CELL * cells, ['segments'], 'regroup the triangles into longer periods');
    const fits = await Promise.all(
      input.segments.map(async (given, s) => {
        try {
          const ladder = ladderOf(given);
          return { ladder, fit: await fitBootstrap(ladder, input.process, input.hatAdjustment) };
        } catch (error) {
          throw relocated(error, ['segments', s]);
        }
      }),
    );
    const from = smallest(levels);
    const series = [
      { from, histogram: true },
      { from, histogram: true },
      ...fits.flatMap(() => [{ from }, { from }, {}]),
    ];
    const parameters = { segments: fits.map(({ fit }) => fit.parameters), factor };
    const [ultimate, oneYear, ...own] = await simulate(
      { model: totalModel, parameters, series, simulations, seed, chunkSize: CHUNK_SIZE },
      runner,
    );
    const segments = input.segments.map(({ name }, s) => ({
      name,
      ...own[3 * s].distribution(levels),
      oneYear: own[3 * s + 1].distribution(levels),
    }));
    const warnings = fits.flatMap(({ ladder, fit }, s) =>
      ofPart(segments[s].name, [
        ...ladderWarnings(ladder),
        ...fit.warnings,
        ...within(['segments', s], () => checkAgainstMack(ladder, own[3 * s], own[3 * s + 2])).warnings,
      ]),
    );
    return {
      segments,
      total: { name: 'Total', ...ultimate.distribution(levels), oneYear: oneYear.distribution(levels) },
      histogram: ultimate.histogram(),
      oneYearHistogram: oneYear.histogram(),
      oneYearRisk: { reserve: ultimate.mean, standardError: oneYear.sd },
      warnings: [...warnings, ...thinTailWarnings(levels, simulations)],
    };
  },
  exhibits({ segments, total, histogram, oneYearHistogram }, { levels }) {
    const view = (title: string, of: (row: typeof total) => Distribution, bins: Histogram) =>
      section(
        title,
        headline(
          ['Mean', of(total).mean, 'amount'],
          [`${percentText(last(levels))} quantile`, last(of(total).quantiles), 'amount'],
          [
            'Diversification at that level',
            sumBy(segments, (s) => last(of(s).quantiles)) - last(of(total).quantiles),
            'amount',
          ],
        ),
        table('By segment', segments, [['Segment', 'text', (s) => s.name], ...distributionColumns(levels, of)], {
          total,
        }),
        histogramChart('Distribution of the total', 'Reserve', bins, levelMarkers(levels, of(total).quantiles)),
        quantileTable('Total', levels, of(total)),
      );
    return [view('To ultimate', (row) => row, histogram), view('One year', (row) => row.oneYear, oneYearHistogram)];
  },
});
