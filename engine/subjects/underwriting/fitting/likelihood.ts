import { largest, mean, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp, expm1, ln, log1p, pow, square } from '#engine/foundation/numerics/elementary.ts';
import { minimise } from '#engine/foundation/numerics/solve.ts';
import { logGamma, normalCdf } from '#engine/foundation/numerics/special.ts';
import { weibullCv } from '../claims/distributions.ts';
import type { SeveritySpec } from '../claims/schema.ts';

export interface Fitted {
  severity: SeveritySpec;
  logLikelihood: number;
  parameters: number;
}

const LOG_ROOT_TWO_PI = 0.5 * ln(2 * Math.PI);

/** Maximises a likelihood over a positive parameter. */
const best = (likelihood: (value: number) => number, low: number, high: number): number =>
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

/** The profile likelihood of Grimshaw (1993) in ξ/β, for ξ ≥ 0. */
function generalisedParetoFit(excesses: number[]): { tailIndex: number; scale: number; logLikelihood: number } {
  const indexAt = (theta: number): number => sumBy(excesses, (excess) => log1p(theta * excess)) / excesses.length;
  const likelihood = (theta: number): number => {
    const index = indexAt(theta);
    return -excesses.length * (ln(index / theta) + 1 + index);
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

export function fitPareto(claims: number[]): Fitted {
  const { tailIndex, scale, logLikelihood } = generalisedParetoFit(claims);
  return {
    severity: { distribution: 'pareto', shape: 1 / tailIndex, scale: scale / tailIndex },
    logLikelihood,
    parameters: 2,
  };
}

export function fitSpliced(claims: number[], threshold: number): Fitted {
  const [body, excesses] = [
    claims.filter((claim) => claim <= threshold),
    claims.filter((claim) => claim > threshold).map((claim) => claim - threshold),
  ];
  const tailProbability = excesses.length / claims.length;
  const { logLikelihood: under, ...lognormal } = lognormalFit(body, threshold);
  const { logLikelihood: over, ...tail } = generalisedParetoFit(excesses);
  const split = body.length * log1p(-tailProbability) + excesses.length * ln(tailProbability);
  return {
    severity: { distribution: 'lognormal-gpd', ...lognormal, threshold, ...tail, tailProbability },
    logLikelihood: under + over + split,
    parameters: 5,
  };
}
