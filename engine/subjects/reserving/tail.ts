import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { last, range } from '#engine/foundation/numerics/arrays.ts';
import { exp, expm1, ln, pow } from '#engine/foundation/numerics/elementary.ts';
import { fitLine } from '#engine/foundation/numerics/solve.ts';
import { type Shape, stepName } from '#engine/foundation/triangle/shape.ts';
import type { Development, TailCurve } from './schema.ts';

interface Curve {
  x(period: number): number;
  y(factor: number): number;
  factor(y: number): number;
}

/** Each is a straight line after its transformation; periods count from 1. Sherman (1984) for the last two. */
const CURVES: Record<Exclude<TailCurve, 'bondy'>, Curve> = {
  exponential: { x: (period) => period, y: (f) => ln(f - 1), factor: (y) => 1 + exp(y) },
  'inverse-power': { x: ln, y: (f) => ln(f - 1), factor: (y) => 1 + exp(y) },
  weibull: { x: ln, y: (f) => ln(ln(f / (f - 1))), factor: (y) => -1 / expm1(-exp(y)) },
};

const RUN_OFF_YEARS = 30;

export interface Tail {
  factor: number;
  /** The tail as factors for the periods after the triangle, for cash flows. Their product is the tail. */
  runOff: number[];
  fit?: { points: ('used' | 'excluded' | 'not above 1')[]; fitted: number[] };
  warnings: Warning[];
}

export function product(factors: readonly number[]): number {
  return factors.reduce((a, b) => a * b, 1);
}

/** Cuts the run-off where a thousandth of the tail is left, and pays the rest in the last period. */
function runOffOf(tail: number, perYear: number, factorAt: (period: number) => number): number[] {
  const factors: number[] = [];
  for (let left = tail; left !== 1;) {
    const next = factorAt(factors.length);
    const done =
      Math.abs(left / next - 1) < 0.001 * Math.abs(tail - 1) || factors.length >= RUN_OFF_YEARS * perYear - 1;
    factors.push(done ? left : next);
    left = done ? 1 : left / next;
  }
  return factors;
}

/** A tail without a curve runs off as Bondy's does: half of what is left, in logarithms, each year. */
function flatTail(factor: number, perYear: number): Omit<Tail, 'warnings'> {
  const kept = pow(0.5, 1 / perYear);
  return { factor, runOff: runOffOf(factor, perYear, (period) => pow(factor, pow(kept, period) * (1 - kept))) };
}

function fittedTail(shape: Shape, factors: number[], name: keyof typeof CURVES, { tailFit }: Development): Tail {
  const [curve, perYear] = [CURVES[name], 12 / shape.stepMonths];
  const points = factors.map((f, age) =>
    tailFit?.exclude?.includes(age) ? 'excluded' : f > 1 ? 'used' : 'not above 1',
  );
  const line = fitLine(
    factors.flatMap((f, age) => (points[age] === 'used' ? [[curve.x(age + 1), curve.y(f)] as const] : [])),
  );
  if (!line) return refuse(['tail'], `fitting the ${name} tail needs two factors above 1`);
  const at = (age: number): number => curve.factor(line.intercept + line.slope * curve.x(age + 1));
  if (at(factors.length + 1) >= at(factors.length) && at(factors.length) > 1) {
    refuse(['tail'], `the ${name} curve through these factors does not decline: leave out some points, or give a tail`);
  }
  const beyond = range((tailFit?.years ?? 100) * perYear).map((period) => at(factors.length + period));
  const factor = product(beyond);
  const skipped = points.flatMap((state, age) => (state === 'not above 1' ? [stepName(shape, age)] : []));
  const warnings = skipped.length
    ? [noteThat(`Factors at or below 1 are left out of the tail fit: ${listText(skipped)} months.`)]
    : [];
  if (name === 'inverse-power' && line.slope >= -1) {
    warnings.push(
      checkThis(
        'The inverse power curve declines too slowly to converge, so the tail depends on how far it is followed.',
      ),
    );
  }
  const fitted = range(factors.length + Math.max(4, factors.length >> 1)).map(at);
  return {
    factor,
    runOff: runOffOf(factor, perYear, (period) => beyond[period] ?? 1),
    fit: { points, fitted },
    warnings,
  };
}

export function selectTail(shape: Shape, factors: number[], development: Development): Tail {
  const { tail, pattern } = development;
  const perYear = 12 / shape.stepMonths;
  let chosen: Tail;
  if (tail === 'bondy') {
    if (!(last(factors) > 0))
      refuse(['tail'], 'a Bondy tail repeats the last factor, which must exist and be positive');
    chosen = { ...flatTail(last(factors), 1), warnings: [] };
  } else if (typeof tail === 'string') chosen = fittedTail(shape, factors, tail, development);
  else if (tail === undefined && pattern) {
    const later = pattern.factors.slice(factors.length);
    chosen = {
      factor: product(later) * pattern.tail,
      runOff: [...later, ...flatTail(pattern.tail, perYear).runOff],
      warnings: [],
    };
  } else chosen = { ...flatTail(tail ?? 1, perYear), warnings: [] };
  if (chosen.factor < 1 || chosen.factor > 2) {
    chosen.warnings.push(
      checkThis(
        `The tail factor ${chosen.factor.toFixed(4)} is ${chosen.factor < 1 ? 'below 1' : 'above 2'}. It is applied; check that it is meant.`,
      ),
    );
  }
  return chosen;
}
