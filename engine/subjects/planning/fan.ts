import { chart, orReason, series } from '#engine/foundation/exhibits/build.ts';
import type { Cell, Chart, Series } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import type { Sample } from '#engine/foundation/simulation/sample.ts';
import type { Existence } from '../underwriting/portfolio/exact.ts';

export const FAN_LEVELS = [0.001, 0.005, 0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99, 0.995, 0.999];

export interface CapitalRatio {
  mean: number;
  /** Null, like the next two, where the moment does not exist. */
  meanError: number | null;
  sd: number | null;
  skewness: number | null;
  /** At `FAN_LEVELS`. */
  quantiles: number[];
}

/** From a sample of −U, whose upper tail is the one that matters. */
export function capitalRatioOf(deficit: Sample, premium: number, exists: Existence): CapitalRatio {
  return {
    mean: -deficit.mean / premium,
    meanError: exists.variance ? deficit.meanError / premium : null,
    sd: exists.variance ? deficit.sd / premium : null,
    skewness: exists.third ? deficit.skewness && -deficit.skewness : null,
    quantiles: FAN_LEVELS.map((level) => -deficit.quantile(1 - level) / premium),
  };
}

export function fanChart(start: number, ratios: CapitalRatio[], more: Series[] = []): Chart {
  const path = (of: (ratio: CapitalRatio) => number): number[] => [start, ...ratios.map(of)];
  const at = (level: number): number[] => path(({ quantiles }) => quantiles[FAN_LEVELS.indexOf(level)]);
  const bands = [
    [0.005, 0.995],
    [0.05, 0.95],
    [0.25, 0.75],
  ].map(([low, high]) =>
    series(
      `${percentText(low)} to ${percentText(high)}`,
      'band',
      at(high),
      (_, year) => year,
      (value) => value,
      { base: at(low), colour: 0 },
    ),
  );
  const mean = series(
    'Simulated mean',
    'line',
    path((ratio) => ratio.mean),
    (_, year) => year,
    (value) => value,
    { colour: 0 },
  );
  return chart('Capital ratio', ['Year', 'count'], ['Capital over premium', 'percent'], [...bands, mean, ...more]);
}

export const momentCell = (value: number | null): Cell => orReason(value, 'the moment does not exist');
