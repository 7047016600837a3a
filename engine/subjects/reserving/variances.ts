import { noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp, ln, pow, square } from '#engine/foundation/numerics/elementary.ts';
import { fitLine } from '#engine/foundation/numerics/solve.ts';
import { cellName, stepName } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from './chain-ladder.ts';
import { isUsed, type Pair, type Step, weightOf } from './factors.ts';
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

/** The log-linear trend of the positive values, at a (fractional) age index. */
export function trendAt(values: readonly (number | null)[], age: number): number | null {
  const line = fitLine(values.flatMap((value, k) => (value ? [[k, ln(value)] as const] : [])));
  return line && exp(line.intercept + line.slope * age);
}

/** Mack (1993): a variance that cannot be estimated continues the decline of the two before it. */
function mackRule(earlier: number | null | undefined, previous: number | null | undefined): number | null {
  if (previous === 0 || (earlier === 0 && previous)) return 0;
  return earlier && previous ? Math.min(square(previous) / earlier, earlier, previous) : null;
}

/** Mack (1999): the tail's errors are read off the trends at the age where a factor of its size would stand. */
function tailVariance({ factors, tail }: ChainLadder, steps: Variance[], settings: MackSettings): Variance {
  const decline = fitLine(factors.flatMap((f, age) => (f > 1 ? [[age, ln(f - 1)] as const] : [])));
  const age = decline && decline.slope < 0 ? (ln(Math.abs(tail.factor - 1)) - decline.intercept) / decline.slope : null;
  const found = (typed: number | undefined, part: 'process' | 'parameter'): number | null => {
    if (typed !== undefined) return square(typed);
    return age === null
      ? null
      : trendAt(
          steps.map((step) => (step.reason === undefined ? step[part] : null)),
          age,
        );
  };
  const [process, parameter] = [found(settings.tailSigma, 'process'), found(settings.tailStandardError, 'parameter')];
  if (process !== null && parameter !== null) return { process, parameter };
  return { reason: 'the tail’s errors cannot be estimated from these factors: type its standard error and σ' };
}

export function variancesOf(ladder: ChainLadder, settings: MackSettings): Variances {
  const { losses } = ladder;
  const estimated = ladder.steps.map(estimatedVariance);
  const filled = [...estimated];
  const [extrapolated, negative]: string[][] = [[], []];
  const steps = ladder.steps.map((step, age): Variance => {
    const name = stepName(losses, age);
    const unusable = step.pairs.filter((pair) => isUsed(pair) && weightOf(pair.base, step.power) < 0);
    negative.push(...unusable.map(({ origin }) => cellName(losses, origin, age)));
    // Like the absence of a tail, a factor without data is an assumption and not an estimate. A warning says so.
    if (step.estimate === null) return { process: 0, parameter: 0 };
    if (step.weight < 0) return { reason: `the amounts under the factor for ${name} months sum to less than zero` };
    if (filled[age] === null) {
      const logLinear = settings.lastVariance === 'log-linear';
      const known = (logLinear ? estimated : filled).map((variance, k) =>
        rescaled(ladder.steps[k], variance, step.power),
      );
      filled[age] = logLinear ? trendAt(known, age) : mackRule(known[age - 2], known[age - 1]);
      if (filled[age] !== null && age < ladder.steps.length - 1) extrapolated.push(name);
    }
    const process = filled[age];
    if (process !== null) return { process, parameter: process / step.weight };
    return { reason: `the variance for ${name} months needs two link ratios there, or variances at two earlier ages` };
  });
  const warnings: Warning[] = [];
  if (negative.length)
    warnings.push(noteThat(`Mack’s variance cannot use a negative base, so it leaves out ${listText(negative, 4)}.`));
  if (extrapolated.length && losses.stepMonths === losses.originMonths) {
    warnings.push(
      noteThat(`The variance for ${listText(extrapolated)} months is extrapolated, since only one ratio is in use.`),
    );
  }
  const hasTail =
    ladder.tail.factor !== 1 || settings.tailSigma !== undefined || settings.tailStandardError !== undefined;
  return { steps, tail: hasTail ? tailVariance(ladder, steps, settings) : undefined, warnings };
}

/** σ² has the units of its weights. This gives it in those of another average, at the step's mean base. */
function rescaled(step: Step, variance: number | null, power: number): number | null {
  if (variance === null || step.power === power) return variance;
  const pairs = variancePairs(step);
  return variance * pow(sumBy(pairs, ({ base }) => Math.abs(base)) / pairs.length, power - step.power) || 0;
}
