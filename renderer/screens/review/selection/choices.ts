import type { Blend, ReserveInput, Weights } from '#engine/subjects/reserving/review/schema.ts';
import { sameWeights } from './weights.ts';

type Selected = Pick<ReserveInput, 'blend' | 'byMaturity' | 'method'>;
export type Rule = NonNullable<ReserveInput['byMaturity']>[number];

/** How one origin's ultimate is selected. */
export interface Choice {
  /** The origin's own row. */
  own?: Blend;
  /** The narrowest rule that reaches it, even if its own row overrides that. */
  rule?: Rule;
  /** What it would have without a row of its own. */
  inherited: Weights;
  /** None where the ultimate is typed. */
  weights: Weights;
}

/** Unlike the engine's, this refuses nothing: a faulty selection must stay on the sheet, to be mended there. */
export function choiceOf({ blend = [], byMaturity = [], method }: Selected, origin: number, count: number): Choice {
  const own = blend.find((row) => row.origin === origin);
  const [rule] = byMaturity
    .filter(({ youngest }) => origin >= count - youngest)
    .sort((a, b) => a.youngest - b.youngest);
  const inherited = rule?.weights ?? { [method?.name ?? 'chain-ladder']: 1 };
  return { own, rule, inherited, weights: own ? (own.weights ?? {}) : inherited };
}

/** The origin's row with these weights. One that says nothing of its own is not kept. */
export function withWeights(
  { own, inherited }: Choice,
  origin: number,
  weights: Weights = inherited,
): Blend | undefined {
  return sameWeights(weights, inherited) && !own?.comment ? undefined : { origin, weights, comment: own?.comment };
}

/** A list by origin with one origin's row replaced or removed. An empty list leaves no trace in the document. */
export function withRow<Row extends { origin: number }>(
  rows: Row[] | undefined,
  origin: number,
  row: Row | undefined,
): Row[] | undefined {
  const all = [...(rows ?? []).filter((other) => other.origin !== origin), ...(row ? [row] : [])];
  return all.length ? all.sort((a, b) => a.origin - b.origin) : undefined;
}
