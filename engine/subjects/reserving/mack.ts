import { noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { hasShortDiagonal, type Losses } from '#engine/foundation/triangle/losses.ts';
import { cellName } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from './chain-ladder.ts';
import { weightOf } from './factors.ts';
import { type FutureStep, futureSteps } from './future-steps.ts';
import { oneYearSquares } from './merz-wuthrich.ts';
import type { MackSettings } from './schema.ts';
import { type KnownVariance, type Variance, type Variances, variancesOf } from './variances.ts';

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
  warnings: Warning[];
}

/** A development step, or the tail, with the origins that have yet to pass it. */
interface MackStep {
  /** The index k of the age at which it starts. */
  age: number;
  /** Mack's (1999) α: a link ratio is weighted by its base to this power. */
  power: number;
  variance: Variance;
  future: FutureStep[];
}

/** The two parts of a squared error. */
interface Risks {
  process: number;
  parameter: number;
}

function mackSteps({ steps }: ChainLadder, future: FutureStep[][], variances: Variances): MackStep[] {
  const all = variances.tail ? [...variances.steps, variances.tail] : variances.steps;
  return all.map((variance, age) => ({
    age,
    power: (steps[age] ?? steps[age - 1])?.power ?? 1,
    variance,
    future: future[age],
  }));
}

/** Mack (1993), Theorem 3, first term: Ĉ(i,n)² · σ²(k) / f(k)² / Ĉ(i,k), with the weights of Mack (1999). */
function processRisk({ base, sensitivity, remaining }: FutureStep, power: number, variance: KnownVariance): number {
  const weight = weightOf(base, power);
  return weight > 0 ? (remaining * square(sensitivity) * variance.process) / weight : 0;
}

/** Its second term: Ĉ(i,n)² · σ²(k) / f(k)² / Σ C(j,k). Origins share the factor, so by the corollary they add before squaring. */
function parameterRisk(future: FutureStep[], variance: KnownVariance): number {
  return square(sumBy(future, ({ remaining, sensitivity }) => remaining * sensitivity)) * variance.parameter;
}

function risksOf({ origins: all }: Losses, steps: MackStep[]): { origins: Risks[]; total: Risks } {
  const origins = all.map(() => ({ process: 0, parameter: 0 }));
  let parameter = 0;
  for (const { power, variance, future } of steps) {
    if (variance.reason !== undefined) continue;
    for (const next of future) {
      origins[next.origin].process += processRisk(next, power, variance);
      origins[next.origin].parameter += parameterRisk([next], variance);
    }
    parameter += parameterRisk(future, variance);
  }
  return { origins, total: { process: sumBy(origins, ({ process }) => process), parameter } };
}

/** For each origin, the first thing that keeps it from having an error. */
function reasonsForAbsence(losses: Losses, steps: MackStep[]): (string | undefined)[] {
  const reasons = losses.origins.map(({ age, elapsed, latest }): string | undefined =>
    age === 0 && elapsed < 1 && latest !== 0
      ? 'an origin is part-way through its first period, for which there is no variance: use a finer development grain'
      : undefined,
  );
  for (const { age, power, variance, future } of steps) {
    for (const { origin, base } of future) {
      if (base === 0) continue;
      if (variance.reason !== undefined) reasons[origin] ??= variance.reason;
      else if (weightOf(base, power) < 0 && variance.process > 0) {
        reasons[origin] ??=
          `Mack’s process variance needs a positive amount, and ${cellName(losses, origin, age)} is negative`;
      }
    }
  }
  return reasons;
}

/** An estimated tail that multiplies an origin's error beyond this, and beyond its ultimate, has been read off a trend that does not hold. */
const MOST_FROM_TAIL = 3;

function withoutWildTail(
  ladder: ChainLadder,
  future: FutureStep[][],
  variances: Variances,
  settings: MackSettings,
): Variances {
  if (!variances.tail || (settings.tailSigma !== undefined && settings.tailStandardError !== undefined))
    return variances;
  const errorsWith = (tail?: Variance): number[] =>
    risksOf(ladder.losses, mackSteps(ladder, future, { ...variances, tail })).origins.map(({ process, parameter }) =>
      Math.sqrt(process + parameter),
    );
  const [tailed, untailed] = [errorsWith(variances.tail), errorsWith()];
  const wild = tailed.some((error, i) => error > MOST_FROM_TAIL * Math.max(untailed[i], Math.abs(ladder.ultimates[i])));
  const reason =
    'the tail’s estimated error is implausible, at several times the ultimate: type its standard error and σ';
  return wild ? { ...variances, tail: { reason } } : variances;
}

function errorsOf(
  { process, parameter }: Risks,
  oneYearSquare: number | undefined,
  reason: string | undefined,
): Errors {
  if (reason)
    return { standardError: null, processError: null, parameterError: null, oneYearStandardError: null, reason };
  return {
    standardError: Math.sqrt(process + parameter),
    processError: Math.sqrt(process),
    parameterError: Math.sqrt(parameter),
    oneYearStandardError: oneYearSquare === undefined ? null : Math.sqrt(oneYearSquare),
  };
}

function mackWarnings(
  { losses, steps }: ChainLadder,
  variances: Variances,
  reasons: (string | undefined)[],
): Warning[] {
  const absent = [...new Set(present(reasons))].map((reason) => {
    const labels = losses.labels.filter((_, i) => reasons[i] === reason);
    return noteThat(`No standard error for origin ${listText(labels)}, nor for the total: ${reason}.`);
  });
  return present([
    ...variances.warnings,
    ...absent,
    steps.some(({ source }) => source === 'typed' || source === 'borrowed' || source === 'benchmark') &&
      noteThat('Typed and borrowed factors carry the errors of the averages that they replace.'),
    variances.tail &&
      variances.tail.reason === undefined &&
      noteThat('The one-year error is scaled by the tail but leaves out the tail’s own error.'),
    hasShortDiagonal(losses) && noteThat('No one-year error is given: it needs a full last diagonal.'),
  ]);
}

/** The standard error of the Chain-Ladder reserve after Mack (1993, 1999), with the one-year error beside it. */
export function mack(ladder: ChainLadder, settings: MackSettings, withOneYear = true): Mack {
  const { losses } = ladder;
  const future = futureSteps(ladder);
  const variances = withoutWildTail(ladder, future, variancesOf(ladder, settings), settings);
  const steps = mackSteps(ladder, future, variances);
  const risks = risksOf(losses, steps);
  const reasons = reasonsForAbsence(losses, steps);
  const oneYear = !withOneYear || hasShortDiagonal(losses) ? undefined : oneYearSquares(ladder, future, variances);
  return {
    origins: risks.origins.map((origin, i) => errorsOf(origin, oneYear?.origins[i], reasons[i])),
    total: errorsOf(risks.total, oneYear?.total, reasons.find(Boolean)),
    variances,
    warnings: mackWarnings(ladder, variances, reasons),
  };
}
