import { clamp, product, range } from '#engine/foundation/numerics/arrays.ts';
import { exp, ln } from '#engine/foundation/numerics/elementary.ts';
import { gammaCdf } from '#engine/foundation/numerics/incomplete.ts';
import { findSmoothRoot } from '#engine/foundation/numerics/solve.ts';
import { logGamma } from '#engine/foundation/numerics/special.ts';
import { ageIndexAt, ageMonths, type Shape } from '#engine/foundation/triangle/shape.ts';

// A pattern between its ages. Accidents are spread evenly over the origin period, and each develops after a Weibull
// delay. A straight line would leave a year that is three months old about 70% too low.

/** Of the development in the period that ends at age index `age`, the share reached when `elapsed` of it has passed. */
export type PartShare = (age: number, elapsed: number) => number;

export type Ages = Pick<Shape, 'firstAge' | 'stepMonths' | 'originMonths'>;

interface Point {
  months: number;
  /** Of the whole origin's ultimate. */
  developed: number;
}

interface Delay {
  logScale: number;
  shape: number;
}

/** E[min(delay, months)] */
function limitedDelay({ logScale, shape }: Delay, months: number): number {
  if (months <= 0) return 0;
  return exp(logScale + logGamma(1 + 1 / shape)) * gammaCdf(1 / shape, exp(shape * (ln(months) - logScale)));
}

/** The delay's distribution function, averaged over the accident dates of the period. */
function developedBy(delay: Delay, months: number, originMonths: number): number {
  const waiting = limitedDelay(delay, months) - limitedDelay(delay, months - originMonths);
  return (Math.min(months, originMonths) - waiting) / originMonths;
}

function delayOfShape(shape: number, { months, developed }: Point, originMonths: number): Delay {
  const excess = (logScale: number): number => developed - developedBy({ logScale, shape }, months, originMonths);
  return { logScale: findSmoothRoot(excess, -20, 20), shape };
}

/** Through both neighbours if it can be, and otherwise exponential through one. */
function delayThrough(neighbours: Point[], originMonths: number): Delay | undefined {
  const reachable = ({ months, developed }: Point): boolean =>
    developed > 0 && developed < Math.min(1, months / originMonths) - 1e-9;
  const [first, second] = neighbours.filter(reachable);
  if (!first) return undefined;
  if (!second || second.developed <= first.developed) return delayOfShape(1, first, originMonths);
  const overshoot = (shape: number): number =>
    developedBy(delayOfShape(shape, first, originMonths), second.months, originMonths) - second.developed;
  return delayOfShape(findSmoothRoot(overshoot, 0.2, 6), first, originMonths);
}

/** `factors` run to ultimate. Where no delay fits, as when amounts fall with age, the share grows in a straight line. */
export function partShareOf(ages: Ages, factors: readonly number[]): PartShare {
  const pointAt = (age: number): Point => ({
    months: ageMonths(ages, age),
    developed: 1 / product(factors.slice(age)),
  });
  const delays = new Map<number, Delay | undefined>();
  return (age, elapsed) => {
    if (elapsed <= 0 || elapsed >= 1) return clamp(elapsed, 0, 1);
    // Every curve passes through nothing at age 0, so the first period takes the two ages after it.
    const neighbours = age === 0 ? [0, 1] : [age - 1, age];
    if (!delays.has(age)) delays.set(age, delayThrough(neighbours.map(pointAt), ages.originMonths));
    const delay = delays.get(age);
    if (!delay) return elapsed;
    const start = age === 0 ? 0 : ageMonths(ages, age - 1);
    const within = (part: number): number =>
      developedBy(delay, start + part * (ageMonths(ages, age) - start), ages.originMonths);
    const whole = within(1) - within(0);
    return whole > 1e-10 ? clamp((within(elapsed) - within(0)) / whole, 1e-9, 1 - 1e-9) : elapsed;
  };
}

/** The share of the ultimate that a pattern has developed at any age in months. `factors` run to ultimate. */
export function developedAt(ages: Ages, factors: readonly number[]): (months: number) => number {
  const partShare = partShareOf(ages, factors);
  const at = (age: number): number => (age < 0 ? 0 : 1 / product(factors.slice(age)));
  return (months) => {
    const age = Math.max(0, ageIndexAt(ages, months));
    const start = age === 0 ? 0 : ageMonths(ages, age - 1);
    return at(age - 1) + partShare(age, (months - start) / (ageMonths(ages, age) - start)) * (at(age) - at(age - 1));
  };
}

export function sameAges(a: Pick<Ages, 'firstAge' | 'stepMonths'>, b: Pick<Ages, 'firstAge' | 'stepMonths'>): boolean {
  return a.firstAge === b.firstAge && a.stepMonths === b.stepMonths;
}

/** The same pattern as factors between other ages. */
export function reaged(factors: number[], from: Ages, to: Ages): number[] {
  if (sameAges(from, to)) return factors;
  const developed = developedAt(from, factors);
  const steps = Math.max(0, ageIndexAt(to, ageMonths(from, factors.length)));
  return range(steps).map((age) => developed(ageMonths(to, age + 1)) / developed(ageMonths(to, age)));
}
