import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { product, range } from '#engine/foundation/numerics/arrays.ts';
import { exp, expm1, ln, pow } from '#engine/foundation/numerics/elementary.ts';
import { fitLine } from '#engine/foundation/numerics/solve.ts';
import { ageIndexAt, ageMonths, type Shape, stepName } from '#engine/foundation/triangle/shape.ts';
import type { Step } from './factors.ts';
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
/** After this long without a factor above 1, development has ended, whatever a curve through the earlier factors says. */
const QUIET_YEARS = 2;
/** Beyond this, nine tenths of the ultimate would come from the curve and not from the data. */
const LARGEST_FITTED = 10;

type Point = 'used' | 'excluded' | 'not above 1';

export interface Tail {
  factor: number;
  /** The tail as factors for the periods after the triangle, for cash flows. Their product is the tail. */
  runOff: number[];
  /** The factors for the triangle's last steps, where those have no data and a curve gives them. */
  inside: number[];
  /** The curve's factors for the steps before those, where it is attached at an earlier age. */
  attached: number[];
  /** With those, the factors that the curve was fitted to. */
  points?: number[];
  fit?: { points: Point[]; fitted: number[] };
  warnings: Warning[];
}

/** All development after the last factor that has data. */
type Beyond = Omit<Tail, 'inside' | 'attached'>;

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
function flatTail(factor: number, perYear: number): Beyond {
  const kept = pow(0.5, 1 / perYear);
  const runOff = runOffOf(factor, perYear, (period) => pow(factor, pow(kept, period) * (1 - kept)));
  return { factor, runOff, warnings: [] };
}

/** Bondy's tail repeats the last year's development, at any grain. */
function bondyTail(factors: number[], perYear: number): Beyond {
  const lastYear = product(factors.slice(-perYear));
  if (factors.length < perYear || !(lastYear > 0))
    refuse(['tail'], 'a Bondy tail repeats the last year’s factor, which must exist and be positive');
  return flatTail(lastYear, perYear);
}

function endedTail(shape: Shape, points: Point[]): Beyond | undefined {
  const quiet = points.length - 1 - points.findLastIndex((point) => point !== 'not above 1');
  if (quiet * shape.stepMonths < 12 * QUIET_YEARS) return undefined;
  const warning = checkThis(
    `No factor is above 1 from ${ageMonths(shape, points.length - quiet)} months on, so development has ended and the fitted tail is 1. If more is expected, type a tail, or leave the last age out of the fit.`,
  );
  return { factor: 1, runOff: [], fit: { points, fitted: [] }, warnings: [warning] };
}

/** The first step that starts at or after the age of attachment. */
export function attachedFrom(shape: Shape, { attachAt }: Development['tailFit'] = {}): number {
  return attachAt === undefined ? Infinity : ageIndexAt(shape, attachAt);
}

function attachedWarnings(shape: Shape, steps: Step[], { tailFit }: Development): Warning[] {
  const from = attachedFrom(shape, tailFit);
  const overruled = steps.flatMap(({ source }, age) =>
    age >= from && (source === 'typed' || source === 'benchmark') ? stepName(shape, age) : [],
  );
  return present([
    tailFit?.attachAt !== undefined &&
      from >= steps.length &&
      noteThat(`No factor with data starts at ${tailFit.attachAt} months or later, so the tail’s curve replaces none.`),
    from === 0 &&
      checkThis(
        `The tail’s curve replaces every factor, as it is attached at ${tailFit?.attachAt} months. The age is not in years.`,
      ),
    overruled.length > 0 &&
      checkThis(
        `The tail’s curve replaces the factor selected for ${listText(overruled)} months, which only counts as a point of the fit.`,
      ),
  ]);
}

function fittedTail(shape: Shape, factors: number[], name: keyof typeof CURVES, { tailFit }: Development): Beyond {
  const curve = CURVES[name];
  const perYear = 12 / shape.stepMonths;
  const points = factors.map((f, age): Point =>
    tailFit?.exclude?.includes(age) ? 'excluded' : f > 1 ? 'used' : 'not above 1',
  );
  // A curve that is attached early is meant to overrule the last factors.
  const ended = attachedFrom(shape, tailFit) >= factors.length && endedTail(shape, points);
  if (ended) return ended;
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
  if (factor > LARGEST_FITTED) {
    refuse(
      ['tail'],
      `the ${name} curve declines so slowly that its tail would be above ${LARGEST_FITTED}: follow it for fewer years, leave out some points, or give a tail`,
    );
  }
  const skipped = points.flatMap((point, age) => (point === 'not above 1' ? [stepName(shape, age)] : []));
  return {
    factor,
    runOff: runOffOf(factor, perYear, (period) => beyond[period] ?? 1),
    fit: { points, fitted: range(factors.length + Math.max(4, factors.length >> 1)).map(at) },
    warnings: present([
      skipped.length > 0 &&
        noteThat(`Factors at or below 1 are left out of the tail fit: ${listText(skipped)} months.`),
      name === 'inverse-power' &&
        line.slope >= -1 &&
        checkThis(
          'The inverse power curve declines too slowly to converge, so the tail depends on how far it is followed.',
        ),
    ]),
  };
}

/** What a borrowed pattern has beyond this triangle's last age. */
function borrowedTail(pattern: NonNullable<Development['pattern']>, steps: number, perYear: number): Beyond {
  const later = pattern.factors.slice(steps);
  return {
    factor: product(later) * pattern.tail,
    runOff: [...later, ...flatTail(pattern.tail, perYear).runOff],
    warnings: [],
  };
}

function tailWarnings({ factor }: Beyond, displaced: Beyond | undefined): Warning[] {
  return present([
    (factor < 1 || factor > 2) &&
      checkThis(
        `The tail factor ${factor.toFixed(4)} is ${factor < 1 ? 'below 1' : 'above 2'}. It is applied; check that it is meant.`,
      ),
    displaced &&
      displaced.factor !== 1 &&
      checkThis(
        `The tail ${factor.toFixed(4)} replaces the rest of the borrowed pattern, which develops by ${displaced.factor.toFixed(4)} after this triangle’s last age. Clear the tail to keep that.`,
      ),
  ]);
}

/** A curve, or Bondy's rule, starts after the last factor that has data, which on a short diagonal is not the last step. */
export function selectTail(shape: Shape, steps: Step[], development: Development): Tail {
  const { tail, pattern, tailFit } = development;
  if (tailFit?.attachAt !== undefined && (typeof tail !== 'string' || tail === 'bondy'))
    refuse(['tailFit', 'attachAt'], 'needs an exponential, inverse power or Weibull tail');
  const perYear = 12 / shape.stepMonths;
  const borrowed = pattern && borrowedTail(pattern, steps.length, perYear);
  const known = typeof tail === 'string' ? steps.findLastIndex(({ source }) => source !== 'assumed') + 1 : steps.length;
  const factors = steps.slice(0, known).map(({ factor }) => factor);
  let beyond: Beyond;
  if (tail === 'bondy') beyond = bondyTail(factors, perYear);
  else if (typeof tail === 'string') beyond = fittedTail(shape, factors, tail, development);
  else beyond = (tail === undefined && borrowed) || flatTail(tail ?? 1, perYear);
  const inside = range(steps.length - known).map((k) => beyond.runOff[k] ?? 1);
  const attached = beyond.fit?.fitted.slice(attachedFrom(shape, tailFit), known) ?? [];
  const runOff = beyond.runOff.slice(inside.length);
  return {
    factor: inside.length ? product(runOff) : beyond.factor,
    runOff,
    inside,
    attached,
    points: attached.length ? factors : undefined,
    fit: beyond.fit,
    warnings: [
      ...beyond.warnings,
      ...attachedWarnings(shape, steps.slice(0, known), development),
      ...tailWarnings(beyond, tail === undefined ? undefined : borrowed),
    ],
  };
}
