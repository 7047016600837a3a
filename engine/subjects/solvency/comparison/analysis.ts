import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { chart, figureTable, headline, section, series, table } from '#engine/foundation/exhibits/build.ts';
import type { Chart, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { ratio } from '#engine/foundation/numerics/arrays.ts';
import { withPortfolio } from '../../underwriting/portfolio/linked.ts';
import { yearsOf } from '../../underwriting/portfolio/years.ts';
import { SHORT_NAMES } from '../regimes.ts';
import { compare, type Compared, comparisonSchema, segmentsOf } from './comparison.ts';

function comparedTable(title: string, heading: string, rows: Compared[], total?: Compared): Table {
  const factors = rows.some((row) => row.impliedFactor !== undefined);
  return table(
    title,
    rows,
    [
      [heading, 'text', (row) => row.name],
      ['Internal SCR', 'amount', (row) => row.internal],
      ['Sampling error', 'amount', (row) => row.internalError],
      ['Without expected result', 'amount', (row) => row.unexpected],
      ['Standard formula', 'amount', (row) => row.standard],
      ['Internal to premium', 'percent', (row) => row.internal / row.openingPremium],
      ['Standard to premium', 'percent', (row) => row.standard / row.openingPremium],
      ['Implied multiplier', 'decimal', (row) => row.impliedMultiplier],
      factors && ['NP factor', 'percent', (row) => row.standardFactor ?? ''],
      factors && ['Implied NP factor', 'percent', (row) => row.impliedFactor ?? ''],
    ],
    {
      total,
      note: 'The standard formula ignores the expected result and takes 3 standard deviations. As in Clemente, Savelli and Zappa, the non-proportional factor is applied only to lines with an excess of loss.',
    },
  );
}

function comparedChart(heading: string, rows: Compared[]): Chart {
  const bars = (name: string, key: 'internal' | 'unexpected' | 'standard') =>
    series(
      name,
      'bar',
      rows,
      (row) => row.name,
      (row) => row[key] / row.openingPremium,
    );
  return chart(
    'Capital over premium',
    [heading, 'text'],
    ['SCR over premium', 'percent'],
    [
      bars('Internal model', 'internal'),
      bars('Without expected result', 'unexpected'),
      bars('Standard formula', 'standard'),
    ],
  );
}

export default defineAnalysis({
  schema: comparisonSchema,
  method:
    'After Clemente, Savelli and Zappa (2015): simulated premium risk at 99.5% beside the standard formula on the same net premiums. Reserve risk is lognormal with the one-year error of each line, joined across lines by the standard correlations and to premium risk by a Gaussian copula.',
  check: segmentsOf,
  prepare: withPortfolio,
  compute: compare,
  years: ({ portfolio, simulations }, runner) => yearsOf([() => ({ ...portfolio, simulations })], runner),
  exhibits({ regime, strategies, reserveRisk }) {
    const totals = strategies.map(({ name, total }) => ({ ...total, name }));
    return [
      section(
        'By strategy',
        headline(
          ['Internal SCR, gross', totals[0].internal, 'amount'],
          ['Standard formula, gross', totals[0].standard, 'amount'],
          ['Implied multiplier', totals[0].impliedMultiplier, 'decimal'],
        ),
        comparedTable(`Premium risk against the ${SHORT_NAMES[regime]}`, 'Strategy', totals),
        comparedChart('Strategy', totals),
      ),
      section(
        'With reserve risk',
        reserveRisk &&
          figureTable('Reserve risk alone', [
            ['Internal SCR', reserveRisk.internal, 'amount'],
            ['Standard formula', reserveRisk.standard, 'amount'],
          ]),
        reserveRisk &&
          table('Premium and reserve risk together', strategies, [
            ['Strategy', 'text', (s) => s.name],
            ['Internal SCR', 'amount', (s) => s.joint?.internal ?? null],
            ['Sampling error', 'amount', (s) => s.joint?.internalError ?? null],
            ['Standard formula', 'amount', (s) => s.joint?.standard ?? null],
            ['Internal to standard', 'percent', (s) => ratio(s.joint?.internal ?? null, s.joint?.standard ?? null)],
          ]),
      ),
      ...strategies.map(({ name, lines, total }) =>
        section(name, comparedTable('By line', 'Line', lines, total), comparedChart('Line', lines)),
      ),
    ];
  },
});
