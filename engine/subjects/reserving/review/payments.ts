import { addSeries, ratio } from '#engine/foundation/numerics/arrays.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import { byYear, cashFlows } from '../emergence.ts';
import type { Reserve } from './reserves.ts';

/** Future payments by origin and year, with their uncertainty, as a transfer takes them. */
export interface Book {
  origins: { origin: string; payments: number[] }[];
  cv?: number;
}

export interface Payments {
  /** By future development period. */
  cashFlows: number[];
  annualCashFlows: number[];
  book: Book;
}

/** The outstanding amounts, spread over the future by the selected pattern. */
export function paymentsOf(paid: ChainLadder, origins: Reserve[], total: Reserve, earned: number[]): Payments {
  const { labels, stepMonths } = paid.losses;
  const byOrigin = cashFlows(
    paid,
    origins.map(({ outstanding }) => outstanding),
    earned,
  );
  const together = addSeries(byOrigin);
  const cv = total.chainLadderReserve > 0 ? ratio(total.standardError, total.chainLadderReserve) : null;
  return {
    cashFlows: together,
    annualCashFlows: byYear(together, stepMonths),
    book: {
      origins: byOrigin.map((flows, i) => ({ origin: labels[i], payments: byYear(flows, stepMonths) })),
      cv: cv ?? undefined,
    },
  };
}
