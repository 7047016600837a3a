import { refuse } from '#engine/foundation/documents/input-error.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { pow } from '#engine/foundation/numerics/elementary.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import type { ChainLadder } from './chain-ladder.ts';
import type { Method, MethodName } from './schema.ts';

/** Ultimates by origin, or what the method lacks. */
export type Outcome = { ultimates: number[]; lossRatios?: number[] } | Lack;
type Lack = { lacks: 'premium' | 'lossRatio' | 'pattern'; why: string };

/** Gluck (1997): each origin's loss ratio weighs the others by used-up premium and distance, after trend. */
function capeCodRatios(
  { losses, toUltimate }: ChainLadder,
  premium: number[],
  { decay = 1, trend = 0 }: Method,
): number[] {
  return premium.map((_, i) => {
    const weight = (j: number): number => pow(decay, Math.abs(i - j));
    const trended = (j: number): number => pow(1 + trend, ((i - j) * losses.originMonths) / 12);
    const claims = sumBy(losses.origins, ({ latest }, j) => weight(j) * latest * trended(j));
    return claims / sumBy(premium, (amount, j) => (weight(j) * amount) / toUltimate[j]);
  });
}

export function applyMethod(name: MethodName, ladder: ChainLadder, premiums: Row | undefined, method: Method): Outcome {
  if (name === 'chain-ladder') return { ultimates: ladder.ultimates };
  const { losses, toUltimate } = ladder;
  const gap = losses.labels.findIndex((_, i) => typeof premiums?.[i] !== 'number');
  if (gap >= 0) return { lacks: 'premium', why: `needs a premium for origin ${losses.labels[gap]}` };
  const premium = premiums as number[];
  const undeveloped = toUltimate.findIndex((factor) => factor <= 0);
  if (undeveloped >= 0 && name !== 'expected-loss-ratio') {
    return {
      lacks: 'pattern',
      why: `needs a positive factor to ultimate, which origin ${losses.labels[undeveloped]} lacks`,
    };
  }
  const { lossRatio, iterations = 2 } = method;
  let lossRatios: number[];
  if (name === 'cape-cod') {
    lossRatios = capeCodRatios(ladder, premium, method);
    if (!lossRatios.every(Number.isFinite)) return { lacks: 'premium', why: 'needs premiums that do not sum to zero' };
  } else if (lossRatio === undefined) return { lacks: 'lossRatio', why: 'needs an expected loss ratio' };
  else lossRatios = typeof lossRatio === 'number' ? premium.map(() => lossRatio) : lossRatio;
  // Mack (2000): each round credits the latest amount once more.
  const rounds = name === 'expected-loss-ratio' ? 0 : name === 'benktander' ? iterations : 1;
  const ultimates = losses.origins.map(({ latest }, i) => {
    let ultimate = premium[i] * lossRatios[i];
    for (let round = 0; round < rounds; round++) ultimate = latest + (1 - 1 / toUltimate[i]) * ultimate;
    return ultimate;
  });
  return { ultimates, lossRatios };
}

export function refuseOutcome(title: string, { lacks, why }: Lack): never {
  return refuse(
    { premium: ['premium'], lossRatio: ['method', 'lossRatio'], pattern: ['development'] }[lacks],
    `${title} ${why}`,
  );
}
