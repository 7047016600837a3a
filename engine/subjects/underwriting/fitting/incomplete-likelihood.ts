import { clamp, largest, mean, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp, expm1, ln, square } from '#engine/foundation/numerics/elementary.ts';
import { minimise } from '#engine/foundation/numerics/solve.ts';
import { logGamma } from '#engine/foundation/numerics/special.ts';
import type { Family, SeveritySpec } from '../claims/schema.ts';
import { LEAST_SHARE, STANDARD } from '../claims/truncated.ts';
import { best, type Fitted, LOG_ROOT_TWO_PI, type Sizes } from './likelihood.ts';

// Claims known only above a threshold or up to a cap. An exact claim gives its density and a capped one its survival,
// each divided by the survival at the threshold.

/** For one shape, the best scale and its log-likelihood. */
type Profile = (shape: number) => { logScale: number; logLikelihood: number };

/** `density` is the exact claims' mean log-density, and `range` brackets the logarithm of the scale. */
function searched(
  family: Family,
  { exact, capped, threshold }: Sizes,
  density: (shape: number, logScale: number) => number,
  range: (shape: number) => [number, number],
): Profile {
  const caps = [...Map.groupBy(capped, (cap) => cap)];
  return (shape) => {
    const { above } = STANDARD[family](shape);
    const likelihood = (logScale: number): number => {
      const scale = exp(logScale);
      const share = threshold > 0 ? above(0, threshold / scale) : 1;
      if (!(share > LEAST_SHARE)) return -Infinity;
      const beyond = sumBy(caps, ([cap, claims]) => claims.length * ln(above(0, cap / scale)));
      return exact.length * density(shape, logScale) + beyond - (exact.length + capped.length) * ln(share);
    };
    const logScale = minimise((log) => -likelihood(log), ...range(shape));
    return { logScale, logLikelihood: likelihood(logScale) };
  };
}

const PROFILES: Record<Family, (sizes: Sizes) => Profile> = {
  lognormal(sizes) {
    const logs = sizes.exact.map(ln);
    const centre = mean(logs);
    const variance = mean(logs.map((log) => square(log - centre)));
    const top = ln(largest([...sizes.exact, ...sizes.capped]));
    return searched(
      'lognormal',
      sizes,
      (sigma, mu) => -(centre + ln(sigma) + LOG_ROOT_TWO_PI + (variance + square(centre - mu)) / (2 * square(sigma))),
      (sigma) => [centre - 20 * sigma, top + 6 * sigma],
    );
  },
  gamma(sizes) {
    const [average, logAverage] = [mean(sizes.exact), mean(sizes.exact.map(ln))];
    return searched(
      'gamma',
      sizes,
      (shape, logScale) => (shape - 1) * logAverage - average / exp(logScale) - shape * logScale - logGamma(shape),
      (shape) => [ln(average / (shape + 300)), ln(average / shape) + 15],
    );
  },
  weibull({ exact, capped, threshold }) {
    const top = largest([...exact, ...capped]);
    const logs = [...exact, ...capped].map((claim) => ln(claim / top));
    const logAverage = mean(logs.slice(0, exact.length));
    return (shape) => {
      const start = exp(shape * ln(threshold / top));
      const power = sumBy(logs, (log) => exp(shape * log) - start) / exact.length;
      const logLikelihood = exact.length * (ln(shape / top / power) + (shape - 1) * logAverage - 1);
      return {
        logScale: ln(top) + ln(power) / shape,
        logLikelihood: exp(-start / power) > LEAST_SHARE ? logLikelihood : -Infinity,
      };
    };
  },
};

/** Each keeps the family's CV within what a claim size may have. */
const SHAPES: Record<Family, [number, number]> = { lognormal: [0.01, 3.7], gamma: [1e-3, 1e4], weibull: [0.1, 100] };

function specOf(family: Family, shape: number, logScale: number, threshold: number): SeveritySpec {
  if (threshold > 0) return { distribution: 'truncated', family, shape, scale: exp(logScale), threshold };
  const { logMoment } = STANDARD[family](shape);
  return {
    distribution: family,
    mean: exp(logScale + logMoment(1)),
    cv: Math.sqrt(expm1(logMoment(2) - 2 * logMoment(1))),
  };
}

export function fitIncomplete(family: Family, sizes: Sizes): Fitted {
  const [profile, [low, high]] = [PROFILES[family](sizes), SHAPES[family]];
  const shape = clamp(
    best((own) => profile(own).logLikelihood, low, high),
    low,
    high,
  );
  const { logScale, logLikelihood } = profile(shape);
  return {
    severity: specOf(family, shape, logScale, sizes.threshold),
    logLikelihood,
    parameters: 2,
    atEdge: shape < 1.001 * low || shape > 0.999 * high,
  };
}
