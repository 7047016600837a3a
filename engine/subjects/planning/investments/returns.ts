import { orReason, section, table } from '#engine/foundation/exhibits/build.ts';
import type { Section } from '#engine/foundation/exhibits/exhibit.ts';
import { ratioHistogramChart } from '#engine/foundation/simulation/exhibits.ts';
import { rescaled } from '#engine/foundation/simulation/histogram.ts';
import type { Histogram, Sample } from '#engine/foundation/simulation/sample.ts';
import { pathsChart } from '../ratio-shape.ts';
import type { MarketPaths } from './market-paths.ts';

export interface Return {
  mean: number;
  sd: number;
  /** Null, like the kurtosis, where the return is certain. */
  skewness: number | null;
  kurtosis: number | null;
}

export interface TotalReturn extends Return {
  years: number;
  histogram: Histogram;
}

export const returnOf = ({ mean, sd, skewness, kurtosis }: Sample): Return => ({ mean, sd, skewness, kurtosis });

/** From the first year's return, and what 1 grows to over all the years. */
export function totalReturnsOf(first: Sample, grown: Sample, years: number): TotalReturn[] {
  const overOne = { years: 1, ...returnOf(first), histogram: first.histogram() };
  if (years === 1) return [overOne];
  return [overOne, { years, ...returnOf(grown), mean: grown.mean - 1, histogram: rescaled(grown.histogram(), 1, -1) }];
}

export function investmentSection(returns: TotalReturn[], { equity, shortRate }: MarketPaths): Section {
  const over = ({ years }: TotalReturn): string => (years === 1 ? '1 year' : `${years} years`);
  const certain = 'the return is certain';
  return section(
    'Investments',
    table(
      'Total return',
      returns,
      [
        ['Over', 'text', over],
        ['Mean', 'percent', (own) => own.mean],
        ['Sd', 'percent', (own) => own.sd],
        ['Skewness', 'decimal', (own) => orReason(own.skewness, certain)],
        ['Kurtosis', 'decimal', (own) => orReason(own.kurtosis, certain)],
      ],
      { note: 'Simulated, compounded and before tax. A normal has a kurtosis of 3.' },
    ),
    ...returns.map((own) =>
      ratioHistogramChart(`Distribution of the return over ${over(own)}`, 'Total return', own.histogram),
    ),
    pathsChart('Paths of the equity index', ['Index', 'decimal'], equity),
    pathsChart('Paths of the short rate', ['Short rate', 'percent'], shortRate),
  );
}
