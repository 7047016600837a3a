import { InputError } from '#engine/foundation/documents/input-error.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { earlier, type Losses } from '#engine/foundation/triangle/losses.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import { ruleOf } from '../averaging.ts';
import { chainLadder, type ChainLadder } from '../chain-ladder.ts';
import { emergenceOf, outlookOf } from '../emergence.ts';
import { applyMethod } from '../methods.ts';
import { type Development, type Method, type MethodName, METHODS } from '../schema.ts';

export interface Score {
  method: MethodName;
  predicted: number;
  actual: number;
  /** Root mean square of the origins' errors. */
  error: number;
}

/** The averaging rule and exclusions on the earlier triangle. Typed factors are left out: they were chosen with hindsight. */
export function ladderThen(losses: Losses, then: Losses, development: Development): ChainLadder | null {
  const { tail, tailFit } = development;
  const exclude = development.exclude
    ?.map(({ origin, age }) => ({ origin: then.labels.indexOf(losses.labels[origin]), age }))
    .filter(({ origin, age }) => origin >= 0 && age < then.origins[origin].age);
  try {
    return chainLadder(then, { ...ruleOf(development), exclude, tail, tailFit: { attachAt: tailFit?.attachAt } });
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** Hides the last diagonals and scores each method on what then emerged, at the ages that the earlier triangle had. */
export function backTest(
  losses: Losses,
  development: Development,
  premium: Row | undefined,
  method: Method,
  hidden: number,
): Score[] {
  const then = earlier(losses, hidden);
  const ladder = then.width > 1 ? ladderThen(losses, then, development) : null;
  if (!ladder) return [];
  const index = then.labels.map((label) => losses.labels.indexOf(label));
  const { lossRatio } = method;
  const settings = { ...method, lossRatio: Array.isArray(lossRatio) ? index.map((i) => lossRatio[i]) : lossRatio };
  return (Object.keys(METHODS) as MethodName[]).flatMap((name) => {
    const outcome = applyMethod(name, ladder, premium && index.map((i) => premium[i]), settings);
    if ('lacks' in outcome) return [];
    const moves = then.origins.flatMap(({ age, latest }, k) => {
      const now = losses.origins[index[k]];
      const to = Math.min(now.age, then.width - 1);
      const [reached, periods] = [now.row[to], to - age - (to === now.age ? 1 - now.elapsed : 0)];
      if (periods <= 0 || reached === null) return [];
      return [
        {
          predicted: emergenceOf(outlookOf(ladder, k), outcome.ultimates[k] - latest)(periods),
          actual: reached - latest,
        },
      ];
    });
    if (moves.length === 0) return [];
    const error = Math.sqrt(sumBy(moves, ({ predicted, actual }) => square(predicted - actual)) / moves.length);
    return [
      {
        method: name,
        predicted: sumBy(moves, (move) => move.predicted),
        actual: sumBy(moves, (move) => move.actual),
        error,
      },
    ];
  });
}
