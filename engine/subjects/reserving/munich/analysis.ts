import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { within } from '#engine/foundation/documents/input-error.ts';
import { ofPart } from '#engine/foundation/documents/warning.ts';
import { chart, headline, orReason, section, series, table } from '#engine/foundation/exhibits/build.ts';
import { analysisSchema } from '#engine/foundation/inputs/schema.ts';
import { largest, ratio, smallest } from '#engine/foundation/numerics/arrays.ts';
import { lossesOf } from '#engine/foundation/triangle/losses.ts';
import { triangleField } from '#engine/foundation/triangle/schema.ts';
import { chainLadder, ladderWarnings, negativeUltimateWarnings } from '../chain-ladder.ts';
import { lastVarianceField } from '../schema.ts';
import { alignmentWarnings, munich, munichTotal } from './munich.ts';

const schema = analysisSchema('munich', {
  paid: triangleField('Paid', 'Paid claims.'),
  incurred: triangleField('Incurred', 'Paid claims plus case reserves, for the same origins.'),
  lastVariance: lastVarianceField.default('mack'),
});

export default defineAnalysis({
  schema,
  method:
    'Munich chain ladder (Quarg and Mack 2004): each volume-weighted factor is adjusted by how far the origin’s paid-to-incurred ratio lies from the average at that age.',
  compute(input) {
    const [paid, incurred] = (['paid', 'incurred'] as const).map((name) =>
      within([name], () => chainLadder(lossesOf(input[name], { mayFall: name === 'incurred' }), {})),
    );
    const alignment = alignmentWarnings(paid.losses, incurred.losses);
    const result = munich(paid, incurred, input);
    const own = Object.entries({ Paid: paid, Incurred: incurred }).flatMap(([name, ladder]) =>
      ofPart(name, ladderWarnings(ladder)),
    );
    return {
      ...result,
      total: munichTotal(result.origins),
      warnings: [
        ...own,
        ...alignment,
        ...result.warnings,
        ...negativeUltimateWarnings(paid.losses.labels, paid.ultimates, 'The separate paid ultimate'),
        ...negativeUltimateWarnings(incurred.losses.labels, incurred.ultimates, 'The separate incurred ultimate'),
      ],
    };
  },
  exhibits({ origins, total, paid, incurred }) {
    const residuals = Object.entries({ Paid: paid, Incurred: incurred }).map(([name, side]) => {
      const xs = side.residuals.map((point) => point.ratio);
      return chart(
        `${name} residuals`,
        ['Residual of the ratio to the other triangle', 'decimal'],
        ['Residual of the link ratio', 'decimal'],
        [
          series(
            'Residuals',
            'points',
            side.residuals,
            (point) => point.ratio,
            (point) => point.link,
          ),
          series(
            `Slope ${side.correlation.toFixed(2)}`,
            'line',
            [smallest(xs), largest(xs)],
            (x) => x,
            (x) => x * side.correlation,
          ),
        ],
      );
    });
    return [
      section(
        'Ultimates',
        headline(
          ['Ultimate paid', total.ultimatePaid, 'amount', total.reason],
          ['Ultimate incurred', total.ultimateIncurred, 'amount', total.reason],
          ['Paid to incurred', ratio(total.ultimatePaid, total.ultimateIncurred), 'percent'],
        ),
        table(
          'Munich beside separate Chain-Ladder',
          origins,
          [
            ['Origin', 'text', (o) => o.origin],
            ['Paid', 'amount', (o) => o.paid],
            ['Incurred', 'amount', (o) => o.incurred],
            ['Munich paid', 'amount', (o) => orReason(o.ultimatePaid, o.reason)],
            ['Munich incurred', 'amount', (o) => orReason(o.ultimateIncurred, o.reason)],
            ['Separate paid', 'amount', (o) => o.separatePaid],
            ['Separate incurred', 'amount', (o) => o.separateIncurred],
          ],
          { total },
        ),
        chart(
          'Ultimate paid to incurred',
          ['Origin', 'text'],
          ['Ratio', 'percent'],
          [
            series(
              'Munich',
              'line',
              origins,
              (o) => o.origin,
              (o) => ratio(o.ultimatePaid, o.ultimateIncurred),
            ),
            series(
              'Separate',
              'dashed',
              origins,
              (o) => o.origin,
              (o) => ratio(o.separatePaid, o.separateIncurred),
            ),
          ],
        ),
      ),
      section('Residuals', ...residuals),
    ];
  },
});
