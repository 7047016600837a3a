import { largest, mean, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp, expm1, ln, log1p, pow, square } from '#engine/foundation/numerics/elementary.ts';
import { minimise } from '#engine/foundation/numerics/solve.ts';
import { logGamma, normalCdf } from '#engine/foundation/numerics/special.ts';
import { weibullCv } from '../claims/distributions.ts';
import type { SeveritySpec } from '../claims/schema.ts';

/** Claims in ascending order, none under the threshold, which is 0 where all are known. */
export interface Sizes {
  exact: number[];
  /** Known only to be at least this large. */
  capped: number[];
  threshold: number;
}

export interface Fitted {
  severity: SeveritySpec;
  logLikelihood: number;
  parameters: number;
  /** The likelihood still rose at the end of the range searched. */
  atEdge?: boolean;
}

export const LOG_ROOT_TWO_PI = 0.5 * ln(2 * Math.PI);

/** Maximises a likelihood over a positive parameter. */
export const best = (likelihood: (value: number) => number, low: number, high: number): number =>
  exp(minimise((log) => -likelihood(exp(log)), ln(low), ln(high)));

/** With `ceiling`, the claims are known to lie under it. */
function lognormalFit(claims: number[], ceiling = Infinity): { mean: number; cv: number; logLikelihood: number } {
  const logs = claims.map(ln);
  const centre = mean(logs);
  const spread = Math.sqrt(mean(logs.map((log) => square(log - centre))));
  const likelihood = (mu: number, sigma: number): number =>
    -claims.length *
    (centre +
      ln(sigma) +
      LOG_ROOT_TWO_PI +
      (square(spread) + square(centre - mu)) / (2 * square(sigma)) +
      ln(normalCdf((ln(ceiling) - mu) / sigma)));
  const muFor = (sigma: number): number => minimise((mu) => -likelihood(mu, sigma), centre, centre + 6 * sigma);
  const sigma =
    ceiling === Infinity
      ? spread
      : best((s) => likelihood(muFor(s), s), spread, Math.max(spread, Math.min(3.5, 4 * spread)));
  const mu = ceiling === Infinity ? centre : muFor(sigma);
  return {
    mean: exp(mu + square(sigma) / 2),
    cv: Math.sqrt(expm1(square(sigma))),
    logLikelihood: likelihood(mu, sigma),
  };
}

/** The profile likelihood of Grimshaw (1993) in ξ/β, for ξ ≥ 0. A capped excess adds its hazard but no density. */
function generalisedParetoFit(
  excesses: number[],
  capped: number[],
): { tailIndex: number; scale: number; logLikelihood: number } {
  const logs = (list: number[], theta: number): number =>
    sumBy(list, (excess) => log1p(theta * excess)) / excesses.length;
  const indexAt = (theta: number): number => logs(excesses, theta) + logs(capped, theta);
  const likelihood = (theta: number): number => {
    const known = logs(excesses, theta);
    return -excesses.length * (ln((known + logs(capped, theta)) / theta) + 1 + known);
  };
  const theta = best(likelihood, 1e-4 / mean(excesses), 1e5 / mean(excesses));
  return { tailIndex: indexAt(theta), scale: indexAt(theta) / theta, logLikelihood: likelihood(theta) };
}

export function fitLognormal(claims: number[]): Fitted {
  const { logLikelihood, ...moments } = lognormalFit(claims);
  return { severity: { distribution: 'lognormal', ...moments }, logLikelihood, parameters: 2 };
}

export function fitGamma(claims: number[]): Fitted {
  const [average, logAverage] = [mean(claims), mean(claims.map(ln))];
  const likelihood = (shape: number): number =>
    claims.length * (shape * ln(shape / average) - logGamma(shape) + (shape - 1) * logAverage - shape);
  const shape = best(likelihood, 1e-3, 1e4);
  return {
    severity: { distribution: 'gamma', mean: average, cv: 1 / Math.sqrt(shape) },
    logLikelihood: likelihood(shape),
    parameters: 2,
  };
}

export function fitWeibull(claims: number[]): Fitted {
  const top = largest(claims);
  const logs = claims.map((claim) => ln(claim / top));
  const logAverage = mean(logs);
  const power = (shape: number): number => sumBy(logs, (log) => exp(shape * log)) / logs.length;
  const likelihood = (shape: number): number =>
    claims.length * (ln(shape / top / power(shape)) + (shape - 1) * logAverage - 1);
  const shape = best(likelihood, 0.1, 100);
  const average = top * pow(power(shape), 1 / shape) * exp(logGamma(1 + 1 / shape));
  return {
    severity: { distribution: 'weibull', mean: average, cv: weibullCv(shape) },
    logLikelihood: likelihood(shape),
    parameters: 2,
  };
}

const over = (claims: number[], threshold: number): number[] => claims.map((claim) => claim - threshold);

export function fitPareto({ exact, capped, threshold }: Sizes): Fitted {
  const { tailIndex, scale, logLikelihood } = generalisedParetoFit(over(exact, threshold), over(capped, threshold));
  return {
    severity: {
      distribution: 'pareto',
      shape: 1 / tailIndex,
      scale: scale / tailIndex,
      ...(threshold > 0 && { threshold }),
    },
    logLikelihood,
    parameters: 2,
  };
}

export function fitSinglePareto({ exact, capped, threshold }: Sizes): Fitted {
  const logs = (claims: number[]): number => sumBy(claims, (claim) => ln(claim / threshold));
  const shape = exact.length / (logs(exact) + logs(capped));
  return {
    severity: { distribution: 'single-pareto', shape, threshold },
    logLikelihood: exact.length * (ln(shape / threshold) - 1) - logs(exact),
    parameters: 1,
  };
}

/** Every capped claim must lie in the tail. */
export function fitSpliced({ exact: claims, capped }: Sizes, threshold: number): Fitted {
  const [body, excesses] = [
    claims.filter((claim) => claim <= threshold),
    claims.filter((claim) => claim > threshold).map((claim) => claim - threshold),
  ];
  const inTail = excesses.length + capped.length;
  const tailProbability = inTail / (claims.length + capped.length);
  const { logLikelihood: under, ...lognormal } = lognormalFit(body, threshold);
  const { logLikelihood: beyond, ...tail } = generalisedParetoFit(excesses, over(capped, threshold));
  const split = body.length * log1p(-tailProbability) + inTail * ln(tailProbability);
  return {
    severity: { distribution: 'lognormal-gpd', ...lognormal, threshold, ...tail, tailProbability },
    logLikelihood: under + beyond + split,
    parameters: 5,
  };
}
