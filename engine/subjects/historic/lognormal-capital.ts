import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { chart, headline, section, series, table } from '#engine/foundation/exhibits/build.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { fromRun } from '#engine/foundation/inputs/links.ts';
import { amount, analysisSchema, levels, rate } from '#engine/foundation/inputs/schema.ts';
import { lognormalQuantile, lognormalTailMean } from '#engine/foundation/numerics/special.ts';

const schema = analysisSchema('lognormal-capital', {
  reserve: amount('Reserve', 'At the start of the year.', {
    links: [fromRun('reserve', 'result.total.reserve')],
  }).positive(),
  sd: rate('Standard deviation', 'Of the year’s payments plus closing reserve, over the opening reserve.')
    .positive()
    .max(100),
  levels: levels.default([0.995]),
});

export default defineAnalysis({
  schema,
  method:
    'Formulas 20 and 21 of Cipra and Hendrych: the year’s payments plus closing reserve are lognormal around the opening reserve, and the capital is the quantile or tail mean above it.',
  compute: ({ reserve, sd, levels: at }) => ({
    var: at.map((level) => lognormalQuantile(reserve, sd, level) - reserve),
    expectedShortfall: at.map((level) => lognormalTailMean(reserve, sd, level) - reserve),
    warnings: [],
  }),
  exhibits(result, { reserve, sd, levels: at }) {
    const drawn = [0.9, 0.95, 0.975, 0.99, 0.995, 0.999];
    return [
      section(
        'Capital',
        headline(
          [`VaR ${percentText(at[0])}`, result.var[0], 'amount'],
          ['Expected shortfall', result.expectedShortfall[0], 'amount'],
        ),
        table('By level', at, [
          ['Level', 'text', percentText],
          ['VaR', 'amount', (_, k) => result.var[k]],
          ['In standard deviations', 'factor', (_, k) => result.var[k] / (sd * reserve)],
          ['Expected shortfall', 'amount', (_, k) => result.expectedShortfall[k]],
          ['In standard deviations', 'factor', (_, k) => result.expectedShortfall[k] / (sd * reserve)],
        ]),
        chart(
          'Capital by confidence level',
          ['Level', 'text'],
          ['Capital', 'amount'],
          [
            series('VaR', 'line', drawn, percentText, (level) => lognormalQuantile(reserve, sd, level) - reserve),
            series(
              'Expected shortfall',
              'line',
              drawn,
              percentText,
              (level) => lognormalTailMean(reserve, sd, level) - reserve,
            ),
          ],
        ),
      ),
    ];
  },
});
