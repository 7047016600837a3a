import { type Path, refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { amountText, listText } from '#engine/foundation/exhibits/format.ts';
import { finiteOrNull, largest, last, range, sum } from '#engine/foundation/numerics/arrays.ts';
import { pow, square } from '#engine/foundation/numerics/elementary.ts';
import { severityOf } from '../claims/distributions.ts';
import { DISTRIBUTIONS, FAMILIES, type Family, type SeveritySpec } from '../claims/schema.ts';
import { claimsText } from './claim-list.ts';
import type { Claim, Experience } from './experience.ts';
import { fitIncomplete } from './incomplete-likelihood.ts';
import {
  fitGamma,
  fitLognormal,
  fitPareto,
  fitSinglePareto,
  fitSpliced,
  type Fitted,
  fitWeibull,
  type Sizes,
} from './likelihood.ts';
import type { FitInput } from './schema.ts';

const MIN_TAIL = 10;

export interface Fit {
  severity: SeveritySpec;
  mean: number | null;
  cv: number | null;
  logLikelihood: number;
  aic: number;
  distance: number;
  quantiles: number[];
  meanExcess: (number | null)[];
}

export interface Observed {
  claim: number;
  meanExcess: number | null;
}

const nameOf = (spec: SeveritySpec): keyof typeof DISTRIBUTIONS =>
  spec.distribution === 'truncated' ? spec.family : spec.distribution;

export const titleOf = (spec: SeveritySpec): string => DISTRIBUTIONS[nameOf(spec)];

/** The observed distribution function at each exact claim: just under it, half-way up its step, and on it. */
type Step = [under: number, middle: number, on: number];

/** By Kaplan and Meier, where claims are capped. */
function observedSteps({ exact, capped }: Sizes): Step[] {
  const n = exact.length;
  if (capped.length === 0) return range(n).map((i) => [i / n, (i + 0.5) / n, (i + 1) / n]);
  let [survival, gone] = [1, 0];
  return exact.map((claim, i) => {
    while (capped[gone] < claim) gone++;
    const [under, step] = [1 - survival, survival / (n - i + capped.length - gone)];
    survival -= step;
    return [under, under + step / 2, under + step];
  });
}

function assess({ severity, logLikelihood, parameters }: Fitted, exact: number[], steps: Step[], ranks: number[]): Fit {
  const fitted = severityOf(severity);
  const mean = fitted.limitedMoment(1, Infinity);
  const gaps = exact.map((claim, i) => {
    const level = 1 - fitted.survival(claim);
    return Math.max(level - steps[i][0], steps[i][2] - level);
  });
  return {
    severity,
    mean: finiteOrNull(mean),
    cv: finiteOrNull(Math.sqrt(fitted.limitedMoment(2, Infinity) / square(mean) - 1)),
    logLikelihood,
    aic: 2 * parameters - 2 * logLikelihood,
    distance: largest(gaps),
    quantiles: ranks.map((i) => fitted.inverseSurvival(1 - steps[i][1])),
    meanExcess: ranks.map((i) =>
      fitted.survival(exact[i]) > 1e-9
        ? finiteOrNull((mean - fitted.limitedMoment(1, exact[i])) / fitted.survival(exact[i]))
        : null,
    ),
  };
}

function withTail(sizes: Sizes, given: number | undefined, warnings: Warning[]): Fitted[] {
  const { exact, capped } = sizes;
  const n = exact.length;
  const threshold = given ?? exact[Math.floor(0.9 * (n - 1))];
  const above = exact.filter((claim) => claim > threshold).length;
  const isEnough = above >= MIN_TAIL && n - above >= MIN_TAIL && exact[0] < exact[n - above - 1];
  if (isEnough && !(capped[0] <= threshold)) return [fitSpliced(sizes, threshold)];
  const reason = isEnough
    ? `a claim is capped under the threshold ${amountText(threshold)}`
    : `it needs ${MIN_TAIL} claims on each side of the threshold ${amountText(threshold)}, and ${above} of ${n} lie above`;
  warnings.push(noteThat(`No Pareto tail is fitted: ${reason}.`));
  return [];
}

function candidates(sizes: Sizes, tailThreshold: number | undefined, warnings: Warning[]): Fitted[] {
  const { exact, capped, threshold } = sizes;
  const families =
    threshold > 0 || capped.length
      ? (Object.keys(FAMILIES) as Family[]).map((family) => fitIncomplete(family, sizes))
      : [fitLognormal(exact), fitGamma(exact), fitWeibull(exact)];
  if (threshold === 0) return [...families, fitPareto(sizes), ...withTail(sizes, tailThreshold, warnings)];
  if (tailThreshold !== undefined)
    refuse(
      ['threshold'],
      'claims above a threshold have no lognormal body to put a tail on: clear this, or use “Fit claims above”',
    );
  return [...families, fitPareto(sizes), fitSinglePareto(sizes)];
}

function sizesOf({ claims, threshold }: Experience, path: Path): Sizes {
  const sorted = (keeps: (claim: Claim) => boolean): number[] =>
    claims
      .filter(keeps)
      .map(({ amount }) => amount)
      .sort((a, b) => a - b);
  const [exact, capped] = [sorted((claim) => !claim.isCapped), sorted((claim) => claim.isCapped)];
  const which = `${threshold > 0 ? ` above ${amountText(threshold)}` : ''}${capped.length ? ' that are not capped' : ''}`;
  if (exact.length < 5 || exact[0] === last(exact))
    refuse(path, `a fit needs at least 5 claims${which}, not all equal`);
  return { exact, capped, threshold };
}

export function fitSizes(
  experience: Experience,
  input: FitInput,
  warnings: Warning[],
): { fits: Fit[]; observed: Observed[]; best: SeveritySpec; severities: Record<string, SeveritySpec> } {
  const sizes = sizesOf(experience, [input.claims.length ? 'claims' : 'claimList']);
  const { exact, capped } = sizes;
  const n = exact.length;
  // Evenly through the body, and ever more closely towards the largest claim.
  const ranks = [
    ...new Set([
      ...range(40).map((k) => Math.floor((k * n) / 40)),
      ...range(60).map((k) => n - Math.ceil(pow(n, k / 60))),
    ]),
  ].sort((a, b) => a - b);
  const fitted = candidates(sizes, input.threshold, warnings);
  const steps = observedSteps(sizes);
  const fits = fitted.map((fit) => assess(fit, exact, steps, ranks)).sort((a, b) => a.aic - b.aic);
  const observed = ranks.map((i) => {
    const larger = [...exact.slice(exact.lastIndexOf(exact[i]) + 1), ...capped.filter((cap) => cap > exact[i])];
    return { claim: exact[i], meanExcess: larger.length >= 3 ? sum(larger) / larger.length - exact[i] : null };
  });

  const atEdge = fitted.filter((fit) => fit.atEdge).map((fit) => titleOf(fit.severity));
  if (atEdge.length)
    warnings.push(
      noteThat(`${listText(atEdge)}: the likelihood still rises at the end of the shape’s range, where the fit stops.`),
    );
  if (capped.length)
    warnings.push(
      noteThat(
        `Capped, and fitted as at least that large: ${claimsText(capped.length)}. The fits are of claims before any limit, and no empirical distribution is offered.`,
      ),
    );
  if (sizes.threshold > 0 && fits[0].mean === null && input.nextLimit === undefined)
    warnings.push(
      checkThis('The best fit has no mean. Give next year’s policy limit before it is used in a portfolio.'),
    );
  if (input.nextLimit !== undefined && input.nextLimit <= sizes.threshold)
    refuse(['nextLimit'], `must be above the threshold, ${amountText(sizes.threshold)}`);

  const empirical: SeveritySpec[] = capped.length ? [] : [{ distribution: 'empirical', claims: exact }];
  const specs = [...fits.map((fit) => fit.severity), ...empirical].map((spec) =>
    input.nextLimit === undefined ? spec : { ...spec, limit: input.nextLimit },
  );
  return { fits, observed, best: specs[0], severities: Object.fromEntries(specs.map((spec) => [nameOf(spec), spec])) };
}
