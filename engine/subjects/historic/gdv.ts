import { z } from 'zod';
import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { checkThis } from '#engine/foundation/documents/warning.ts';
import { barChart, headline, section, table } from '#engine/foundation/exhibits/build.ts';
import {
  amount,
  analysisSchema,
  correlationMatrix,
  group,
  label,
  quantity,
  rate,
  rows,
} from '#engine/foundation/inputs/schema.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { aggregate, checkCorrelation } from '#engine/foundation/numerics/correlation.ts';

const schema = analysisSchema('gdv-capital', {
  lines: rows(
    'Lines',
    'Net of reinsurance.',
    z.strictObject({
      name: label('Line', 'Its name.'),
      netPremium: amount('Net premium', 'Earned.').positive(),
      combinedRatio: group('Combined ratio', '', {
        mean: rate('Mean combined ratio', 'Claims and expenses over premium.').min(0),
        sd: rate('Standard deviation', 'Of past years’ combined ratios.').min(0),
      }),
    }),
    { entry: 'Line' },
  ).min(1),
  correlation: correlationMatrix('lines'),
  multiplier: quantity('Multiplier', 'Standard deviations to the quantile; 2.58 is the normal 99.5%.')
    .positive()
    .default(2.58),
});

export default defineAnalysis({
  schema,
  method:
    'The GDV model of 2005, formulas 1 to 5 of Cipra and Hendrych: capital is net premium × (mean combined ratio + multiplier × its standard deviation − 1).',
  compute({ lines, correlation, multiplier }) {
    checkCorrelation(correlation, lines.length, ['correlation']);
    const row = (name: string, netPremium: number, mean: number, sd: number) => ({
      name,
      netPremium,
      mean,
      sd,
      capital: netPremium * (mean + multiplier * sd - 1),
    });
    const premium = sumBy(lines, (line) => line.netPremium);
    const mean = sumBy(lines, (line) => line.netPremium * line.combinedRatio.mean) / premium;
    const total = row(
      'Total',
      premium,
      mean,
      aggregate(
        lines.map((line) => line.netPremium * line.combinedRatio.sd),
        correlation,
      ) / premium,
    );
    const warnings =
      total.capital < 0 ? [checkThis('The capital is negative: the expected profit covers the quantile.')] : [];
    return {
      capital: total.capital,
      total,
      lines: lines.map((line) => row(line.name, line.netPremium, line.combinedRatio.mean, line.combinedRatio.sd)),
      warnings,
    };
  },
  exhibits({ capital, lines, total }) {
    return [
      section(
        'Capital',
        headline(['Risk capital', capital, 'amount'], ['Of net premium', capital / total.netPremium, 'percent']),
        table(
          'Lines',
          lines,
          [
            ['Line', 'text', (line) => line.name],
            ['Net premium', 'amount', (line) => line.netPremium],
            ['Combined ratio', 'percent', (line) => line.mean],
            ['Standard deviation', 'percent', (line) => line.sd],
            ['Capital', 'amount', (line) => line.capital],
          ],
          { total },
        ),
        barChart(
          'Capital alone and together',
          ['Capital', 'amount'],
          [...lines, total].map((line) => [line.name, line.capital]),
        ),
      ),
    ];
  },
});
