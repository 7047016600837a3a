import { chart, series } from '#engine/foundation/exhibits/build.ts';
import type { Chart } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { ratioHistogramChart } from '#engine/foundation/simulation/exhibits.ts';
import { rescaled } from '#engine/foundation/simulation/histogram.ts';
import type { Histogram, Sample } from '#engine/foundation/simulation/sample.ts';
import { type CapitalRatio, capitalRatioOf, FAN_LEVELS } from './fan.ts';

export interface ShapedRatio extends CapitalRatio {
  /** 3 for a normal; null where the moment does not exist. */
  kurtosis: number | null;
  /** Of the first year and the last. */
  histogram?: Histogram;
}

export const hasHistogram = (t: number, years: number): boolean => t === 0 || t === years - 1;

export function shapedRatioOf(
  deficit: Sample,
  premium: number,
  exists: Parameters<typeof capitalRatioOf>[2] & { fourth: boolean },
  withHistogram: boolean,
): ShapedRatio {
  return {
    ...capitalRatioOf(deficit, premium, exists),
    kurtosis: exists.fourth ? deficit.kurtosis : null,
    histogram: withHistogram ? rescaled(deficit.histogram(), -1 / premium) : undefined,
  };
}

export function ratioHistograms(ratios: ShapedRatio[]): Chart[] {
  return ratios.flatMap(({ histogram, quantiles }, t) =>
    histogram
      ? ratioHistogramChart(`Distribution of the capital ratio, year ${t + 1}`, 'Capital over premium', histogram, [
          { x: quantiles[FAN_LEVELS.indexOf(0.005)], label: percentText(0.005) },
        ])
      : [],
  );
}

/** Each path starts in year 0. */
export function pathsChart(title: string, axis: Parameters<typeof chart>[2], paths: number[][]): Chart {
  const lines = paths.map((path, p) =>
    series(
      `Path ${p + 1}`,
      'line',
      path,
      (_, t) => t,
      (value) => value,
      { quiet: true, colour: 7 },
    ),
  );
  return chart(title, ['Year', 'count'], axis, lines);
}
