import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { clamp, largest, last, product, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp, ln, pow, square } from '#engine/foundation/numerics/elementary.ts';
import { fitLine } from '#engine/foundation/numerics/solve.ts';
import { cellName, stepName } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from './chain-ladder.ts';
import { isOutOfBounds, isUsed, type Pair, type RatioState, type Step, weightOf } from './factors.ts';
import type { MackSettings } from './schema.ts';

export interface KnownVariance {
  /** Mack's σ²(k). */
  process: number;
  /** The variance of the factor: σ²(k) over the sum of its weights. */
  parameter: number;
  reason?: undefined;
}

/** The variances at one step, or why they cannot be had. */
export type Variance = KnownVariance | { reason: string };

export interface Variances {
  steps: Variance[];
  /** Absent without a tail. */
  tail?: Variance;
  warnings: Warning[];
}

/** How exhibits label the figures that rest on these variances. */
export const ERROR_LABELS = [
  'Standard error',
  'Standard deviation',
  'Chain-Ladder error',
  'Coefficient of variation',
  'CV',
  'Lognormal percentiles',
];

export function variancePairs({ pairs, power }: Step): Pair[] {
  return pairs.filter((pair) => isUsed(pair) && weightOf(pair.base, power) > 0);
}

function estimatedVariance(step: Step): number | null {
  const [pairs, { estimate, power }] = [variancePairs(step), step];
  if (pairs.length < 2 || estimate === null) return null;
  const deviation = ({ base, next }: Pair): number =>
    Math.abs(next / base - estimate) < 1e-14 ? 0 : next / base - estimate;
  return sumBy(pairs, (pair) => weightOf(pair.base, power) * square(deviation(pair))) / (pairs.length - 1);
}

/**
 * The log-linear trend of the positive values, at a (fractional) age index. More than one age outside them, it is read
 * only where it falls, and never above the largest of them.
 */
export function trendAt(values: readonly (number | null)[], age: number): number | null {
  const points = values.flatMap((value, k) => (value ? [[k, ln(value)] as const] : []));
  const line = fitLine(points);
  if (!line) return null;
  const distance = age - clamp(age, points[0][0], last(points)[0]);
  const logarithm = line.intercept + line.slope * age;
  const runsAway = Math.abs(distance) > 1 && distance * line.slope > 0;
  return runsAway || (distance !== 0 && logarithm > largest(points.map(([, y]) => y))) ? null : exp(logarithm);
}

/** Mack (1993): a variance that cannot be estimated continues the decline of the two before it. */
function mackRule(earlier: number | null | undefined, previous: number | null | undefined): number | null {
  if (previous === 0 || (earlier === 0 && previous)) return 0;
  return earlier && previous ? Math.min(square(previous) / earlier, earlier, previous) : null;
}

/** The age index at which the factors' own decline passes a factor of the tail's size. */
function ageOfTail({ steps, tail }: ChainLadder): number | null {
  const decline = fitLine(
    steps.flatMap(({ factor, source }, age) =>
      factor > 1 && source !== 'fitted' ? [[age, ln(factor - 1)] as const] : [],
    ),
  );
  if (!decline || decline.slope >= 0) return null;
  return (ln(Math.abs(tail.factor * product(tail.inside) - 1)) - decline.intercept) / decline.slope;
}

/** Mack (1999): the tail's errors are read off the trends at that age, unless it lies before the triangle's first. */
function tailVariance(ladder: ChainLadder, steps: Variance[], settings: MackSettings): Variance {
  const age = ageOfTail(ladder);
  const found = (typed: number | undefined, part: 'process' | 'parameter'): number | null => {
    if (typed !== undefined) return square(typed);
    const known = steps.map((step) => (step.reason === undefined ? step[part] : null));
    return age === null || age < -1 ? null : trendAt(known, age);
  };
  const process = found(settings.tailSigma, 'process');
  const parameter = found(settings.tailStandardError, 'parameter');
  if (process !== null && parameter !== null) return { process, parameter };
  return {
    reason:
      'the tail’s errors cannot be estimated from these factors without extrapolating far outside them: type its standard error and σ',
  };
}

/** A step's σ², and how it was found. */
interface Sigma {
  squared: number | null;
  by: 'ratios' | 'trend' | 'rule';
}

/** Where a step has one ratio: the log-linear trend if that is asked for and can be read, and otherwise Mack's rule. */
export function sigmasOf(steps: Step[], { lastVariance }: MackSettings): Sigma[] {
  const estimated = steps.map(estimatedVariance);
  const sigmas: Sigma[] = [];
  steps.forEach(({ power, estimate, weight }, age) => {
    if (estimated[age] !== null || estimate === null || weight < 0)
      return void sigmas.push({ squared: estimated[age], by: 'ratios' });
    const inTheseUnits = (variances: (number | null)[]): (number | null)[] =>
      variances.map((variance, k) => rescaled(steps[k], variance, power));
    const trend = lastVariance === 'log-linear' ? trendAt(inTheseUnits(estimated), age) : null;
    const earlier = inTheseUnits(sigmas.map(({ squared }) => squared));
    sigmas.push(
      trend === null
        ? { squared: mackRule(earlier[age - 2], earlier[age - 1]), by: 'rule' }
        : { squared: trend, by: 'trend' },
    );
  });
  return sigmas;
}

function varianceOf({ estimate, weight, factor, source }: Step, { squared }: Sigma, months: string): Variance {
  // Like the absence of a tail, a factor of 1 without data is an assumption, and a warning says so. A curve's belongs to the tail.
  if (estimate === null && (factor === 1 || source === 'fitted')) return { process: 0, parameter: 0 };
  if (estimate === null)
    return {
      reason: `the factor for ${months} months is ${source === 'benchmark' ? 'the benchmark’s' : source === 'attached' ? 'the tail curve’s' : source}, and has no link ratio to give it a variance`,
    };
  if (weight < 0) return { reason: `the amounts under the factor for ${months} months sum to less than zero` };
  if (squared === null)
    return {
      reason: `the variance for ${months} months needs two link ratios there, or variances at two earlier ages`,
    };
  return { process: squared, parameter: squared / weight };
}

export function boundsWarnings(steps: Step[]): Warning[] {
  const text =
    'Ratios outside the bounds are left out of the variance too, so the error is too low. For the range, use all ratios.';
  return steps.some(({ pairs }) => pairs.some(isOutOfBounds)) ? [checkThis(text, ...ERROR_LABELS)] : [];
}

/** Leaving ratios out for being extreme makes the rest look steadier than they are. A floor or a curve moves only the mean. */
export function trimmingWarnings(steps: Step[]): Warning[] {
  const has = (state: RatioState): boolean => steps.some(({ pairs }) => pairs.some((pair) => pair.state === state));
  return present([
    has('high') &&
      checkThis(
        'Dropping the highest and lowest ratios also drops them from the variance, so the error is too low. For the range, use all ratios.',
        ...ERROR_LABELS,
      ),
    ...boundsWarnings(steps),
    steps.some(({ source }) => source === 'floored') &&
      noteThat(
        'A factor raised to the floor of 1 carries the error of the average that it replaces, so outcomes may still fall there.',
      ),
    steps.some(({ source }) => source === 'attached') &&
      noteThat(
        'Factors from the attached tail carry the errors of the averages that they replace, not the error of the curve’s fit.',
      ),
    has('excluded') &&
      noteThat(
        'Excluded ratios are left out of the variance too, so the error does not allow for their like recurring.',
      ),
  ]);
}

function varianceWarnings({ losses, steps }: ChainLadder, sigmas: Sigma[], { lastVariance }: MackSettings): Warning[] {
  const where = (test: (sigma: Sigma, step: Step, age: number) => boolean): string =>
    listText(steps.flatMap((step, age) => (test(sigmas[age], step, age) ? stepName(losses, age) : [])));
  const negative = steps.flatMap(({ pairs, power }, age) =>
    pairs
      .filter((pair) => isUsed(pair) && weightOf(pair.base, power) < 0)
      .map(({ origin }) => cellName(losses, origin, age)),
  );
  const extrapolated = where(
    ({ squared, by }, _, age) => squared !== null && by !== 'ratios' && age < steps.length - 1,
  );
  const certain = where(({ squared, by }, { factor }) => squared === 0 && by === 'rule' && factor !== 1);
  const untrended = lastVariance === 'log-linear' && where(({ squared, by }) => squared !== null && by === 'rule');
  return present([
    negative.length > 0 &&
      noteThat(`Mack’s variance cannot use a negative base, so it leaves out ${listText(negative, 4)}.`),
    extrapolated !== '' &&
      losses.stepMonths === losses.originMonths &&
      noteThat(`The variance for ${extrapolated} months is extrapolated, since only one ratio is in use.`),
    certain !== '' &&
      checkThis(
        `Mack’s rule makes the variance for ${certain} months zero, because an earlier column does not vary. That factor adds reserve but no error: try the log-linear variance.`,
        ...ERROR_LABELS,
      ),
    Boolean(untrended) &&
      noteThat(
        `The variances have no log-linear trend that can be read at ${untrended} months, so Mack’s rule is used there.`,
      ),
    steps.some(({ geometric }) => geometric) &&
      noteThat(
        'Mack’s model has no geometric average. Its errors here weight the ratios equally, as for the simple average, and measure them from the geometric factor.',
      ),
    ...trimmingWarnings(steps),
  ]);
}

export function variancesOf(ladder: ChainLadder, settings: MackSettings): Variances {
  const { losses, tail } = ladder;
  const sigmas = sigmasOf(ladder.steps, settings);
  const steps = ladder.steps.map((step, age) => varianceOf(step, sigmas[age], stepName(losses, age)));
  const hasTail =
    tail.factor * product(tail.inside) !== 1 ||
    settings.tailSigma !== undefined ||
    settings.tailStandardError !== undefined;
  return {
    steps,
    tail: hasTail ? tailVariance(ladder, steps, settings) : undefined,
    warnings: varianceWarnings(ladder, sigmas, settings),
  };
}

/** σ² has the units of its weights. This gives it in those of another average, at the step's mean base. */
function rescaled(step: Step, variance: number | null, power: number): number | null {
  if (variance === null || step.power === power) return variance;
  const pairs = variancePairs(step);
  return variance * pow(sumBy(pairs, ({ base }) => Math.abs(base)) / pairs.length, power - step.power) || 0;
}
