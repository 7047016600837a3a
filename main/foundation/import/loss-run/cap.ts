import { detached } from '../sheets/conventions.ts';
import { checkLimit } from '../sheets/limits.ts';
import { Reconciliation } from '../sheets/reading.ts';
import { ClaimTable } from './claim-table.ts';
import type { Ledger } from './ledger.ts';
import type { Scanned, Transaction } from './transactions.ts';

const ABOVE_CAP = 'above the cap';
/** Rounds up, so that single precision cannot hide a claim at the cap. */
const ROUND_UP = 1 + 2e-7;

export const claimKey = ({ segment, start, claim }: Transaction): string => `${claim} ${start} ${segment}`;

/** Takes off whatever lifts a claim's running total above the cap, and gives the number of claims that end above it. */
export function applyCap(transactions: Scanned, ledger: Ledger, cap: number, book: Reconciliation): number {
  let claimsAbove = 0;
  for (const history of largeClaims(transactions, cap).values()) {
    const totals = capClaim(history, ledger, cap, book);
    if (totals.some((total) => total > cap)) claimsAbove++;
  }
  return claimsAbove;
}

/** For each claim, an amount that none of its running totals can exceed. */
function upperBounds(transactions: Scanned): ClaimTable {
  const bounds = new ClaimTable();
  transactions.scan(new Reconciliation('rows'), (transaction) => {
    const slot = bounds.slotOf(claimKey(transaction));
    const rise = Math.max(0, ...transaction.amounts);
    bounds.set(slot, (bounds.get(slot) + rise) * ROUND_UP);
  });
  return bounds;
}

/** The transactions of each claim that could reach the cap. Only these are held in memory. */
export function largeClaims(transactions: Scanned, cap: number): Map<string, Transaction[]> {
  const bounds = upperBounds(transactions);
  const histories = new Histories();
  transactions.scan(new Reconciliation('rows'), (transaction) => {
    const key = claimKey(transaction);
    if (!transaction.claim || bounds.get(bounds.slotOf(key)) < cap) return;
    histories.add(key, transaction);
  });
  return histories.byClaim;
}

/** Each claim's transactions, copied from the scan that passes them. */
export class Histories {
  readonly byClaim = new Map<string, Transaction[]>();
  private count = 0;

  add(key: string, { segment, start, lag, amounts }: Transaction): void {
    checkLimit('heldRows', ++this.count);
    const history = this.byClaim.get(key);
    const copy = {
      segment: history?.[0].segment ?? detached(segment),
      claim: '',
      start,
      lag,
      amounts: amounts.slice(),
    };
    if (history) history.push(copy);
    else this.byClaim.set(detached(key), [copy]);
  }
}

/** Deducts each change in the claim's excess over the cap, and gives its totals before the cap. */
function capClaim(history: Transaction[], ledger: Ledger, cap: number, book: Reconciliation): Float64Array {
  const excess = (total: number): number => Math.max(0, total - cap);
  const totals = new Float64Array(history[0].amounts.length);
  for (const transaction of history.sort((a, b) => a.lag - b.lag)) {
    transaction.amounts.forEach((amount, measure) => {
      const removed = excess(totals[measure] + amount) - excess(totals[measure]);
      totals[measure] += amount;
      ledger.deduct(transaction, measure, removed);
      if (measure === 0) bookExcess(book, removed);
    });
  }
  return totals;
}

/** The amount moves from used to left out, while its row stays counted as used. */
function bookExcess(book: Reconciliation, amount: number): void {
  book.leave(ABOVE_CAP, amount, 0);
  book.used.amount -= amount;
}
