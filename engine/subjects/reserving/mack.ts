import { listText } from '#engine/foundation/exhibits/format.ts';
import { sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { cellName } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from './chain-ladder.ts';
import { weightOf } from './factors.ts';
import type { MackSettings } from './schema.ts';
import { type Variance, type Variances, variancesOf } from './variances.ts';

export interface Errors {
  standardError: number | null;
  processError: number | null;
  parameterError: number | null;
  oneYearStandardError: number | null;
  /** Why the errors are absent. */
  reason?: string;
}

export interface Mack {
  origins: Errors[];
  total: Errors;
  variances: Variances;
  warnings: string[];
}

/** An origin that has yet to pass a step. */
export interface Exposure {
  origin: number;
  /** Its expected amount at the start of the step. */
  base: number;
  /** The change in its ultimate for a unit change in the step's factor. */
  leverage: number;
  /** The part of the step still to come. */
  open: number;
}

/** For each step, and lastly the tail. */
export function exposures({ losses, factors, tail, growth }: ChainLadder): Exposure[][] {
  const later = [...factors.map(() => 0), 1];
  for (let age = factors.length - 1; age >= 0; age--) later[age] = later[age + 1] * (factors[age + 1] ?? tail.factor);
  return later.map((beyond, age) => {
    const exposed: Exposure[] = [];
    losses.origins.forEach(({ latest, age: own, elapsed }, origin) => {
      if (latest === 0 || own > age + (elapsed < 1 ? 1 : 0)) return;
      const base = own > age ? (latest * growth[origin][0]) / factors[age] : latest * growth[origin][age - own];
      exposed.push({ origin, base, leverage: base * beyond, open: own > age ? 1 - elapsed : 1 });
    });
    return exposed;
  });
}

interface Squares {
  process: number;
  parameter: number;
  oneYear: number;
  reason?: string;
}

/**
 * Merz and Wüthrich (2008), in its linear form, for any shape: origins that pass the step within the year carry its
 * error themselves, and move the ultimates of the rest through the updated factor.
 */
function oneYearSquare(
  passing: readonly Exposure[],
  { own, waiting }: { own: 0 | 1; waiting: number },
  { process, parameter }: Variance & { reason?: undefined },
  { weight, power }: { weight: number; power: number },
): number {
  const weights = passing.map(({ base }) => weightOf(base, power));
  const updated = weight + sum(weights);
  let [noise, shared] = [0, 0];
  passing.forEach((exposure, k) => {
    const effect = own * exposure.leverage + (waiting * weights[k]) / updated;
    if (weights[k] > 0) noise += effect ** 2 / weights[k];
    shared += effect;
  });
  return process * noise + parameter * shared ** 2;
}

function errorsOf({ process, parameter, oneYear, reason }: Squares, short: boolean): Errors {
  if (reason)
    return { standardError: null, processError: null, parameterError: null, oneYearStandardError: null, reason };
  return {
    standardError: Math.sqrt(process + parameter),
    processError: Math.sqrt(process),
    parameterError: Math.sqrt(parameter),
    oneYearStandardError: short ? null : Math.sqrt(oneYear),
  };
}

/** Mack (1993, 1999), written with leverages so that nothing is divided by a factor. */
export function mack(ladder: ChainLadder, settings: MackSettings): Mack {
  const { losses, steps } = ladder;
  const variances = variancesOf(ladder, settings);
  const squares = losses.origins.map(({ age, elapsed, latest }): Squares => {
    const unseen = age === 0 && elapsed < 1 && latest !== 0;
    const reason =
      'an origin is part-way through its first period, for which there is no variance: use a finer development grain';
    return { process: 0, parameter: 0, oneYear: 0, reason: unseen ? reason : undefined };
  });
  const total: Squares = { process: 0, parameter: 0, oneYear: 0 };
  exposures(ladder).forEach((exposed, age) => {
    const variance = age < steps.length ? variances.steps[age] : variances.tail;
    if (!variance) return;
    if (variance.reason !== undefined) {
      for (const { origin, base } of exposed) if (base !== 0) squares[origin].reason ??= variance.reason;
      return;
    }
    const power = (steps[age] ?? steps[age - 1])?.power ?? 1;
    for (const { origin, base, leverage, open } of exposed) {
      const weight = weightOf(base, power);
      if (weight < 0 && variance.process > 0) {
        squares[origin].reason ??=
          `Mack’s process variance needs a positive amount, and ${cellName(losses, origin, age)} is negative`;
      }
      if (weight > 0) squares[origin].process += (open * leverage ** 2 * variance.process) / weight;
      squares[origin].parameter += (open * leverage) ** 2 * variance.parameter;
    }
    total.parameter += sumBy(exposed, ({ open, leverage }) => open * leverage) ** 2 * variance.parameter;
    if (age === steps.length || steps[age].estimate === null) return;
    const passes = ({ origin }: Exposure): boolean => age < losses.origins[origin].age + 12 / losses.stepMonths;
    const passing = exposed.filter(passes);
    const waiting = sumBy(exposed, (exposure) => (passes(exposure) ? 0 : exposure.leverage));
    const perUnitWaiting = oneYearSquare(passing, { own: 0, waiting: 1 }, variance, steps[age]);
    for (const exposure of exposed) {
      squares[exposure.origin].oneYear += passes(exposure)
        ? oneYearSquare([exposure], { own: 1, waiting: 0 }, variance, steps[age])
        : perUnitWaiting * exposure.leverage ** 2;
    }
    total.oneYear += oneYearSquare(passing, { own: 1, waiting }, variance, steps[age]);
  });
  total.process = sumBy(squares, ({ process }) => process);
  total.reason = squares.find(({ reason }) => reason)?.reason;

  const warnings = [...variances.warnings];
  for (const reason of new Set(squares.flatMap((square) => square.reason ?? []))) {
    const labels = losses.labels.filter((_, i) => squares[i].reason === reason);
    warnings.push(`No standard error for origin ${listText(labels)}, nor for the total: ${reason}.`);
  }
  if (steps.some(({ source }) => source === 'typed' || source === 'borrowed')) {
    warnings.push('Typed and borrowed factors carry the errors of the averages that they replace.');
  }
  if (variances.tail) warnings.push('The one-year error is scaled by the tail but leaves out the tail’s own error.');
  const short = losses.origins.some(({ elapsed }) => elapsed < 1);
  if (short) warnings.push('No one-year error is given: it needs a full last diagonal.');
  return { origins: squares.map((own) => errorsOf(own, short)), total: errorsOf(total, short), variances, warnings };
}
