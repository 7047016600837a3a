import { sum } from '#engine/foundation/numerics/arrays.ts';
import type { Basis, Weights } from '#engine/subjects/reserving/review/schema.ts';

// Whatever is clicked or typed, the weights that result sum to 1, so that the results never vanish.

export function weighedBases(weights: Weights = {}): Basis[] {
  return (Object.keys(weights) as Basis[]).filter((basis) => (weights[basis] ?? 0) > 0);
}

const totalOf = (weights: Weights, bases = weighedBases(weights)): number =>
  sum(bases.map((basis) => weights[basis] ?? 0));

/** These methods' weights, in proportion, summing to `total`. */
function scaled(weights: Weights, bases: Basis[], total: number): Weights {
  const was = totalOf(weights, bases);
  const entries = bases.map(
    (basis) => [basis, Number((((weights[basis] ?? 0) * total) / was).toPrecision(14))] as const,
  );
  return Object.fromEntries(entries.filter(([, weight]) => weight > 1e-12));
}

export function isUneven(weights: Weights = {}): boolean {
  const bases = weighedBases(weights);
  return bases.some((basis) => Math.abs((weights[basis] ?? 0) - 1 / bases.length) > 1e-9);
}

/** A method joins with an equal share, or leaves. The others keep their proportions, and the last one stays. */
export function shared(weights: Weights, basis: Basis): Weights {
  const others = weighedBases(weights).filter((other) => other !== basis);
  if (others.length === 0) return { [basis]: 1 };
  if (weights[basis]) return scaled(weights, others, 1);
  const share = 1 / (others.length + 1);
  return { ...scaled(weights, others, 1 - share), [basis]: share };
}

/**
 * Typed weights stand, and the other methods share what is left. Those to the right in `order` give way first, so that
 * a row can be typed from left to right. Undefined if no weight is left at all.
 */
export function retyped(weights: Weights, typed: Weights, order: Basis[]): Weights | undefined {
  const given = weighedBases(typed);
  const left = 1 - totalOf(typed);
  const others = weighedBases(weights).filter((basis) => !(basis in typed));
  if (others.length === 0 || left <= 0) return given.length ? scaled(typed, given, 1) : undefined;
  const lastTyped = order.findLastIndex((basis) => basis in typed);
  const after = others.filter((basis) => order.indexOf(basis) > lastTyped);
  const before = others.filter((basis) => !after.includes(basis));
  const held = totalOf(weights, before);
  const rest =
    after.length > 0 && held <= left
      ? { ...scaled(weights, before, held), ...scaled(weights, after, left - held) }
      : scaled(weights, others, left);
  return { ...rest, ...scaled(typed, given, 1 - left) };
}

export function sameWeights(a: Weights = {}, b: Weights = {}): boolean {
  return [...weighedBases(a), ...weighedBases(b)].every((basis) => a[basis] === b[basis]);
}
