import { orReason, section, table } from '#engine/foundation/exhibits/build.ts';
import type { Cell, Chart, Section } from '#engine/foundation/exhibits/exhibit.ts';
import { last } from '#engine/foundation/numerics/arrays.ts';
import { densityChart, histogramChart, ratioHistogramChart } from '#engine/foundation/simulation/exhibits.ts';
import type { Histogram } from '#engine/foundation/simulation/sample.ts';
import type { Distributions, Shape, Shapes } from './shapes.ts';

function kurtosisCell(shape: Shape | null): Cell {
  if (!shape) return orReason(null, 'no premium is kept');
  if (shape.kurtosis === null) return orReason(null, 'the moment does not exist');
  return { value: shape.kurtosis, muted: !shape.exact };
}

function curves(all: Shapes[], of: 'claims' | 'combinedRatio'): [string, Histogram][] {
  return all.flatMap((own): [string, Histogram][] => (own[of] ? [[own.name, own[of].histogram]] : []));
}

function strategyCharts(totals: Shapes[]): Chart[] {
  if (totals.length === 1) return [histogramChart('Total claims', 'Claims', totals[0].claims.histogram, undefined)];
  return [
    densityChart('Total claims by strategy', 'Net claims', curves(totals, 'claims')),
    densityChart('Combined ratio by strategy', 'Net combined ratio', curves(totals, 'combinedRatio'), 'percent'),
  ];
}

export function distributionSection({ lines, totals, expenses }: Distributions): Section {
  const several = lines.length > 1;
  const fixed = 'the expenses are fixed';
  return section(
    'Distributions',
    ...strategyCharts(totals),
    ...lines.flatMap(({ name, claims, combinedRatio }) => [
      several && histogramChart(`${name}: gross claims`, 'Claims', claims.histogram, undefined),
      combinedRatio && ratioHistogramChart(`${name}: gross combined ratio`, 'Combined ratio', combinedRatio.histogram),
    ]),
    table(
      'Kurtosis',
      [
        ...(several ? lines.map((own) => ({ ...own, name: `${own.name}, gross` })) : []),
        ...totals.map((own) => ({ ...own, name: `Total: ${own.name}` })),
      ],
      [
        ['Business', 'text', (own) => own.name],
        ['Of claims', 'decimal', (own) => kurtosisCell(own.claims)],
        ['Of the combined ratio', 'decimal', (own) => kurtosisCell(own.combinedRatio)],
      ],
      {
        note: 'A normal has 3. Simulated figures are in italics: under a heavy tail they fall far short of the exact ones.',
      },
    ),
    last(expenses).mean > 0 &&
      table(
        'Expenses',
        expenses.slice(0, -1),
        [
          ['Line', 'text', (own) => own.name],
          ['Mean', 'amount', (own) => own.mean],
          ['Of premium', 'percent', (own) => own.ratio],
          ['Sd', 'amount', (own) => own.sd],
          ['CV', 'percent', (own) => (own.mean > 0 ? own.sd / own.mean : '')],
          ['Skewness', 'decimal', (own) => orReason(own.skewness, fixed)],
          ['Kurtosis', 'decimal', (own) => orReason(own.kurtosis, fixed)],
        ],
        { total: last(expenses), note: 'Exact, and before any reinsurance commission.' },
      ),
  );
}
