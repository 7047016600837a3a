import { ratio, sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import { type Book, cellOf, type Claims, completed, lacks, originsInUse, trended } from './book.ts';

/** Severities are at the level of the youngest origin. */
export interface Disposal {
  /** By step: the share of unclosed claims that close, and the payments for each that does. */
  steps: ({ closing: number; severity: number | null } | null)[];
  /** For claims that outlast the triangle; 0 where the paid tail covers them. */
  tailSeverity: number;
  /** By age, all later payments for each claim not yet closed. */
  perClaim: number[];
  /** By origin, with those not yet reported. */
  unclosed: number[];
}

/** The tail severity pools the last steps until they hold this many closed claims. */
const POOLED_CLAIMS = 10;

export function unclosedOf({ reported, closed }: Claims): number[] {
  return reported.ultimates.map((ultimate, i) => Math.max(0, ultimate - completed(closed, i)));
}

/** Friedland's third approach: unclosed claims are spread over later ages by disposal rates, each at its age's severity. */
export function disposalOf(book: Book): Disposal {
  const [{ paid }, claims, trend] = [book, book.claims(), book.severityTrend()];
  const [{ losses }, { reported, closed }] = [paid, claims];
  const levels = losses.origins.map((_, i) => trended(losses, trend, i, losses.origins.length - 1));
  const sums = paid.steps.map((_, age) => {
    const used = originsInUse(age, paid, closed);
    const moved = (own: ChainLadder, i: number): number => (cellOf(own, i, age + 1) ?? 0) - (cellOf(own, i, age) ?? 0);
    return {
      unclosed: sumBy(used, (i) => reported.ultimates[i] - (cellOf(closed, i, age) ?? 0)),
      closed: sumBy(used, (i) => moved(closed, i)),
      paid: sumBy(used, (i) => moved(paid, i) * levels[i]),
    };
  });
  const pooled = sums.reduceRight(
    (pool, own) =>
      pool.closed < POOLED_CLAIMS ? { closed: pool.closed + own.closed, paid: pool.paid + own.paid } : pool,
    { closed: 0, paid: 0 },
  );
  if (pooled.closed <= 0) lacks('needs claims that closed after the first age');
  const tailSeverity = paid.tail.factor === 1 ? pooled.paid / pooled.closed : 0;
  const steps = sums.map((own) =>
    own.unclosed > 1e-6 ? { closing: own.closed / own.unclosed, severity: ratio(own.paid, own.closed) } : null,
  );
  const perClaim = [tailSeverity];
  for (let age = steps.length - 1; age >= 0; age--) {
    const [step, own] = [steps[age], sums[age]];
    perClaim.unshift(step ? own.paid / own.unclosed + Math.max(0, 1 - step.closing) * perClaim[0] : perClaim[0]);
  }
  return { steps, tailSeverity, perClaim, unclosed: unclosedOf(claims) };
}
