import { NoFiniteValue } from '#engine/foundation/documents/extremes.ts';
import { countUpTo } from '#engine/foundation/numerics/arrays.ts';
import { cube, exp, expm1, ln, log1p, pow, square } from '#engine/foundation/numerics/elementary.ts';
import { gammaCdf, gammaQuantile } from '#engine/foundation/numerics/incomplete.ts';
import { findRoot, integrate } from '#engine/foundation/numerics/solve.ts';
import { logGamma, logSd, normalCdf, normalQuantile } from '#engine/foundation/numerics/special.ts';
import { piecewise } from './piecewise.ts';
import type { SeveritySpec } from './schema.ts';
import type { Severity } from './severity.ts';
import { truncated } from './truncated.ts';

/** From E[Z^k; Z ≤ x]. */
function fromPartialMoments(
  parts: Omit<Severity, 'limitedMoment'>,
  partial: (k: number, x: number) => number,
): Severity {
  return {
    ...parts,
    limitedMoment: (k, x) =>
      x <= 0 ? 0 : partial(k, x) + (x === Infinity ? 0 : (k === 1 ? x : pow(x, k)) * parts.survival(x)),
  };
}

function lognormal(mean: number, cv: number): Severity {
  if (cv === 0) return empirical([mean]);
  const sigma = logSd(cv);
  const score = (x: number): number => ln(x / mean) / sigma + sigma / 2;
  const moments = [1, mean, square(mean) * (1 + cv * cv), cube(mean) * cube(1 + cv * cv)];
  moments.push(moments[3] * mean * cube(1 + cv * cv));
  return fromPartialMoments(
    {
      survival: (x) => normalCdf(-score(x)),
      inverseSurvival: (s) => mean * exp(-sigma * normalQuantile(s) - (sigma * sigma) / 2),
    },
    (k, x) => moments[k] * normalCdf(score(x) - k * sigma),
  );
}

function gamma(mean: number, cv: number): Severity {
  const [shape, scale] = [1 / square(cv), mean * square(cv)];
  const moments = [1, mean, mean * scale * (shape + 1), mean * square(scale) * (shape + 1) * (shape + 2)];
  moments.push(moments[3] * scale * (shape + 3));
  return fromPartialMoments(
    {
      survival: (x) => 1 - gammaCdf(shape, x / scale),
      inverseSurvival: (s) => (s <= 0 ? Infinity : scale * gammaQuantile(shape, 1 - Math.max(s, 1e-14))),
    },
    (k, x) => moments[k] * gammaCdf(shape + k, x / scale),
  );
}

export function weibullCv(shape: number): number {
  return Math.sqrt(expm1(logGamma(1 + 2 / shape) - 2 * logGamma(1 + 1 / shape)));
}

function weibullParameters(mean: number, cv: number): { shape: number; scale: number } {
  const shape = findRoot((candidate) => cv - weibullCv(candidate), 0.02, 500);
  return { shape, scale: mean / exp(logGamma(1 + 1 / shape)) };
}

function weibull(mean: number, cv: number): Severity {
  const { shape, scale } = weibullParameters(mean, cv);
  return fromPartialMoments(
    { survival: (x) => exp(-pow(x / scale, shape)), inverseSurvival: (s) => scale * pow(-ln(s), 1 / shape) },
    (k, x) => pow(scale, k) * exp(logGamma(1 + k / shape)) * gammaCdf(1 + k / shape, pow(x / scale, shape)),
  );
}

/** The generalised Pareto, starting at `threshold`. */
function pareto(index: number, scale: number, threshold: number): Severity {
  const hazard = (excess: number): number => (index === 0 ? excess / scale : log1p((index * excess) / scale) / index);
  const excessAt = (t: number): number => (index === 0 ? scale * t : (scale * expm1(index * t)) / index);
  const excessMoment = (k: number, limit: number): number => {
    const top = hazard(limit);
    if (k === 1) return index === 1 ? scale * top : (-scale * expm1((index - 1) * top)) / (1 - index);
    if (limit === Infinity)
      return k * index >= 1 ? Infinity : (excessMoment(k - 1, limit) * k * scale) / (1 - k * index);
    // The closed form cancels badly for a small index or limit, so integrate over the cumulative hazard.
    const reach = Math.min(top, k * index < 1 ? 60 / (1 - k * index) : top);
    if (reach === Infinity) throw new NoFiniteValue('a moment of the Pareto claim');
    const slope = (t: number): number => k * pow(excessAt(t), k - 1) * scale * exp((index - 1) * t);
    return integrate(slope, 0, reach, 8 + Math.ceil(4 * reach * (1 + index)));
  };
  return {
    survival: (x) => (x <= threshold ? 1 : exp(-hazard(x - threshold))),
    inverseSurvival: (s) => threshold + excessAt(-ln(s)),
    limitedMoment(k, x) {
      if (x <= threshold) return pow(x, k);
      const own = excessMoment(k, x - threshold);
      if (own === Infinity || threshold === 0) return own;
      let total = pow(threshold, k) + own;
      for (let j = 1; j < k; j++)
        total += (k === 4 && j === 2 ? 6 : k) * pow(threshold, k - j) * excessMoment(j, x - threshold);
      return total;
    },
  };
}

/** A body cut off at the threshold, and a tail that takes the probability beyond it. */
function spliced(
  body: Severity,
  tail: Severity,
  threshold: number,
  tailProbability = body.survival(threshold),
): Severity {
  const weight = (1 - tailProbability) / (1 - body.survival(threshold));
  const floor = 1 - weight;
  return {
    survival: (x) => (x < threshold ? floor + weight * body.survival(x) : tailProbability * tail.survival(x)),
    inverseSurvival: (s) =>
      s > tailProbability
        ? body.inverseSurvival(Math.min(1, (s - floor) / weight))
        : tail.inverseSurvival(s / tailProbability),
    limitedMoment(k, x) {
      const under = Math.min(x, threshold);
      const below = floor * pow(under, k) + weight * body.limitedMoment(k, under);
      return x > threshold ? below + tailProbability * (tail.limitedMoment(k, x) - pow(threshold, k)) : below;
    },
  };
}

function empirical(claims: readonly number[]): Severity {
  const sorted = Float64Array.from(claims).sort();
  const n = sorted.length;
  const running = [1, 2, 3, 4].map((k) => {
    const totals = new Float64Array(n + 1);
    sorted.forEach((claim, i) => (totals[i + 1] = totals[i] + pow(claim, k)));
    return totals;
  });
  const countTo = (x: number): number => countUpTo(sorted, x);
  return {
    ...fromPartialMoments(
      { survival: (x) => 1 - countTo(x) / n, inverseSurvival: (s) => sorted[Math.max(0, n - 1 - Math.floor(s * n))] },
      (k, x) => running[k - 1][countTo(x)] / n,
    ),
    discrete: true,
    // One claim in 2,000 is sampled, which finds every size with more probability than that.
    massPoints: () => [...sorted.filter((_, i) => i % Math.ceil(n / 2000) === 0)],
  };
}

function unlimited(spec: SeveritySpec): Severity {
  switch (spec.distribution) {
    case 'lognormal':
      return lognormal(spec.mean, spec.cv);
    case 'gamma':
      return gamma(spec.mean, spec.cv);
    case 'weibull':
      return weibull(spec.mean, spec.cv);
    case 'pareto':
      return pareto(1 / spec.shape, spec.scale / spec.shape, spec.threshold ?? 0);
    case 'single-pareto':
      return pareto(1 / spec.shape, spec.threshold / spec.shape, spec.threshold);
    case 'truncated':
      return truncated(spec);
    case 'lognormal-gpd':
      return spliced(
        lognormal(spec.mean, spec.cv),
        pareto(spec.tailIndex, spec.scale, spec.threshold),
        spec.threshold,
        spec.tailProbability,
      );
    case 'empirical':
      return empirical(spec.claims);
  }
}

export function severityOf(spec: SeveritySpec): Severity {
  const severity = unlimited(spec);
  return spec.limit === undefined ? severity : piecewise(severity, [{ from: 0, to: spec.limit, slope: 1 }]);
}

/** Every amount multiplied, the policy limit included. */
export function scaledSeverity(spec: SeveritySpec, factor: number): SeveritySpec {
  const entries = Object.entries(spec).map(([key, value]) => {
    if (Array.isArray(value)) return [key, value.map((claim) => claim * factor)];
    return [
      key,
      ['mean', 'scale', 'threshold', 'limit'].includes(key) && typeof value === 'number' ? value * factor : value,
    ];
  });
  return Object.fromEntries(entries) as SeveritySpec;
}
