import { range } from '#engine/foundation/numerics/arrays.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import { ageMonths, type Shape } from '#engine/foundation/triangle/shape.ts';
import { developedAt } from './interpolation.ts';
import type { Development } from './schema.ts';

/** The benchmark's factor for each step of this triangle, or null where it has none. */
export function benchmarkFactors(shape: Shape, benchmark: Development['benchmark']): Row {
  const steps = range(shape.width - 1);
  if (!benchmark) return steps.map(() => null);
  const { factors, tail = 1, firstAge = shape.firstAge, stepMonths = shape.stepMonths } = benchmark;
  const offset = (shape.firstAge - firstAge) / stepMonths;
  if (stepMonths === shape.stepMonths && Number.isInteger(offset))
    return steps.map((age) => factors[age + offset] ?? null);
  // Other ages are read off the whole curve, which a gap breaks.
  if (!factors.every((factor) => factor !== null)) return steps.map(() => null);
  const ages = { firstAge, stepMonths, originMonths: shape.originMonths };
  const developed = developedAt(ages, [...factors, tail]);
  return steps.map((age) => {
    const [from, to] = [ageMonths(shape, age), ageMonths(shape, age + 1)];
    return to > ageMonths(ages, factors.length) ? null : developed(to) / developed(from);
  });
}
