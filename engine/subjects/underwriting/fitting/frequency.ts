import { last, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';

export interface FittedFrequency {
  /** For next year's exposure, or else the latest year's. */
  expectedClaims: number;
  structureSd: number;
  /** Pearson's χ² over its degrees of freedom: about 1 for plain Poisson. */
  dispersion: number;
  years: { count: number; expected: number }[];
}

/** The unbiased moment estimator of Bühlmann and Straub, with the Poisson variance as the variance within a year. */
export function fitFrequency(
  years: { count: number; exposure: number }[],
  nextExposure = last(years).exposure,
): FittedFrequency {
  const exposure = sumBy(years, (year) => year.exposure);
  const rate = sumBy(years, (year) => year.count) / exposure;
  const spread = sumBy(years, (year) => year.exposure * square(year.count / year.exposure - rate));
  const between =
    (spread - (years.length - 1) * rate) / (exposure - sumBy(years, (year) => square(year.exposure)) / exposure);
  return {
    expectedClaims: rate * nextExposure,
    structureSd: Math.sqrt(Math.max(0, between)) / rate,
    dispersion: spread / rate / (years.length - 1),
    years: years.map((year) => ({ count: year.count, expected: rate * year.exposure })),
  };
}
