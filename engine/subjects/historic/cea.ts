import { z } from 'zod';
import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { chart, headline, section, series, table } from '#engine/foundation/exhibits/build.ts';
import {
  amount,
  analysisSchema,
  correlationMatrix,
  label,
  quantity,
  rate,
  rows,
} from '#engine/foundation/inputs/schema.ts';
import { aggregate, checkCorrelation, uniformCorrelation } from '#engine/foundation/numerics/correlation.ts';

const schema = analysisSchema('cea-capital', {
  lines: rows(
    'Lines',
    'Net of reinsurance.',
    z.strictObject({
      name: label('Line', 'Its name.'),
      claimsProvision: amount('Claims provision', 'Net.'),
      reserveFactor: rate('Reserve factor', 'Capital over the provision.').min(0),
      writtenPremium: amount('Written premium', 'Of the coming year.'),
      unearnedPremium: amount('Unearned premium', 'Net.').default(0),
      premiumFactor: rate('Premium factor', 'Capital over both premiums.').min(0),
    }),
    { entry: 'Line' },
  ).min(1),
  correlation: correlationMatrix('lines'),
  premiumReserveCorrelation: quantity('Premium and reserve correlation', 'Between the two totals.')
    .min(-1)
    .max(1)
    .default(0.5),
});

export default defineAnalysis({
  schema,
  method:
    'The CEA model of 2006, formulas 6 and 7 of Cipra and Hendrych: factor charges on provisions and premiums, joined across lines and then with each other by correlations.',
  compute({ lines: given, correlation, premiumReserveCorrelation }) {
    checkCorrelation(correlation, given.length, ['correlation']);
    const lines = given.map((line) => ({
      name: line.name,
      reserve: line.reserveFactor * line.claimsProvision,
      premium: line.premiumFactor * (line.writtenPremium + line.unearnedPremium),
    }));
    const [reserveCapital, premiumCapital] = (['reserve', 'premium'] as const).map((risk) =>
      aggregate(
        lines.map((line) => line[risk]),
        correlation,
      ),
    );
    return {
      lines,
      reserveCapital,
      premiumCapital,
      capital: aggregate([reserveCapital, premiumCapital], uniformCorrelation(2, premiumReserveCorrelation)),
      warnings: [],
    };
  },
  exhibits({ lines, reserveCapital, premiumCapital, capital }) {
    return [
      section(
        'Capital',
        headline(
          ['Risk capital', capital, 'amount'],
          ['Reserve risk', reserveCapital, 'amount'],
          ['Premium risk', premiumCapital, 'amount'],
        ),
        table(
          'Lines',
          lines,
          [
            ['Line', 'text', (line) => line.name],
            ['Reserve risk', 'amount', (line) => line.reserve],
            ['Premium risk', 'amount', (line) => line.premium],
          ],
          { total: { name: 'Diversified', reserve: reserveCapital, premium: premiumCapital } },
        ),
        chart(
          'Capital by line',
          ['Line', 'text'],
          ['Capital', 'amount'],
          [
            series(
              'Reserve risk',
              'bar',
              lines,
              (line) => line.name,
              (line) => line.reserve,
            ),
            series(
              'Premium risk',
              'bar',
              lines,
              (line) => line.name,
              (line) => line.premium,
            ),
          ],
        ),
      ),
    ];
  },
});
