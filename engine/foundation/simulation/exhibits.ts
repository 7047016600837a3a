import { chart, series, table } from '../exhibits/build.ts';
import type { Chart, Format, Series, Table } from '../exhibits/exhibit.ts';
import { percentText } from '../exhibits/format.ts';
import { sum } from '../numerics/arrays.ts';
import { shareBelow } from './histogram.ts';
import type { Distribution, Histogram } from './sample.ts';

const middle = ({ low, width }: Histogram, bin: number): number => low + (bin + 0.5) * width;

const barsOf = (histogram: Histogram): Series =>
  series(
    'Probability',
    'bar',
    histogram.shares,
    (_, bin) => middle(histogram, bin),
    (share) => share,
  );

const roughly = (share: number): string => percentText(Number(share.toPrecision(2)));

export function histogramChart(title: string, axis: string, histogram: Histogram, markers: Chart['markers']): Chart {
  const note = `${roughly(histogram.above)} of the simulations lie beyond the last bar.`;
  return chart(title, [axis, 'amount'], ['Probability', 'percent'], [barsOf(histogram)], { markers, note });
}

/** For a ratio or a return, either of whose tails may be the bad one. */
export function ratioHistogramChart(
  title: string,
  axis: string,
  histogram: Histogram,
  markers?: Chart['markers'],
): Chart {
  const note = `${roughly(shareBelow(histogram))} of the simulations lie under the first bar, and ${roughly(histogram.above)} beyond the last.`;
  return chart(title, [axis, 'percent'], ['Probability', 'percent'], [barsOf(histogram)], { markers, note });
}

/** Densities on one scale: each curve is the probability of a bin as wide as the first histogram's. */
export function densityChart(
  title: string,
  axis: string,
  curves: [string, Histogram][],
  format: Format = 'amount',
): Chart {
  const lines = curves.map(([name, histogram]) => {
    const scale = curves[0][1].width / histogram.width;
    return series(
      name,
      'line',
      histogram.shares,
      (_, bin) => middle(histogram, bin),
      (share) => share * scale,
    );
  });
  return chart(title, [axis, format], ['Probability', 'percent'], lines);
}

export function exceedanceChart(title: string, axis: string, curves: [string, Histogram][]): Chart {
  const lines = curves.map(([name, { low, width, shares, above }]): Series => {
    const points = shares.map((_, bin) => ({ x: low + (bin + 1) * width, y: above + sum(shares.slice(bin + 1)) }));
    return series(
      name,
      'line',
      points.filter(({ y }) => y > 0),
      ({ x }) => x,
      ({ y }) => y,
    );
  });
  return chart(title, [axis, 'amount'], ['Chance of a larger value', 'percent', 'log'], lines);
}

export function quantileTable(title: string, levels: readonly number[], of: Distribution): Table {
  return table(title, levels, [
    ['Level', 'text', percentText],
    ['Quantile', 'amount', (_, k) => of.quantiles[k]],
    ['Sampling error', 'amount', (_, k) => of.quantileErrors[k]],
    ['Above the mean', 'amount', (_, k) => of.quantiles[k] - of.mean],
    ['Tail mean', 'amount', (_, k) => of.tailMeans[k]],
    ['Sampling error', 'amount', (_, k) => of.tailMeanErrors[k]],
  ]);
}

export function levelMarkers(levels: readonly number[], quantiles: readonly number[]): NonNullable<Chart['markers']> {
  return levels.map((level, k) => ({ x: quantiles[k], label: percentText(level) }));
}
