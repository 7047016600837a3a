import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { detached } from '../sheets/conventions.ts';
import type { ImportOptions } from '../sheets/options.ts';
import type { Reconciliation } from '../sheets/reading.ts';
import { claimKey, largeClaims } from './cap.ts';
import type { Ledger, LedgerSegment } from './ledger.ts';
import type { Scanned, Transaction } from './transactions.ts';

export const PARTS = ['attritional', 'large'] as const;
type Part = NonNullable<ImportOptions['part']>;

const partName = (segment: string, part: Part): string =>
  segment ? `${segment} · ${part}` : part[0].toUpperCase() + part.slice(1);

export const wholeName = (part: string): string => part.split(' · ').slice(0, -1).join(' · ');

/** Judged at month ends, since the rows of one month come in no known order. */
function hasExceeded(history: Transaction[], threshold: number): boolean {
  const totals = new Float64Array(history[0].amounts.length);
  return history
    .sort((a, b) => a.lag - b.lag)
    .some(({ lag, amounts }, k) => {
      amounts.forEach((amount, measure) => (totals[measure] += amount));
      return history[k + 1]?.lag !== lag && totals.some((total) => Number(total.toPrecision(13)) > threshold);
    });
}

/**
 * A loss run whose segments are each split in two. A claim that has once exceeded the threshold, in any measure, is
 * large from its first transaction, so that no claim is in both triangles and paid and incurred hold the same ones.
 */
export class SplitTransactions implements Scanned {
  /** As the file names them. */
  readonly segments = new Set<string>();
  private readonly transactions: Scanned;
  private readonly rows = { attritional: 0, large: 0 };
  private readonly large = new Set<string>();

  constructor(transactions: Scanned, threshold: number) {
    this.transactions = transactions;
    for (const [key, history] of largeClaims(transactions, threshold))
      if (hasExceeded(history, threshold)) this.large.add(key);
  }

  get largeCount(): number {
    return this.large.size;
  }

  scan(book: Reconciliation, visit: (transaction: Transaction) => void): void {
    this.rows.attritional = this.rows.large = 0;
    this.transactions.scan(book, (transaction) => {
      const { segment, claim, start, lag, amounts } = transaction;
      const part = this.large.has(claimKey(transaction)) ? 'large' : 'attritional';
      this.rows[part]++;
      if (!this.segments.has(segment)) this.segments.add(detached(segment));
      visit({ segment: partName(segment, part), claim, start, lag, amounts });
    });
  }

  /** The wanted parts of every segment, even an empty one, so that each period's file gives the same triangles. */
  parts(ledger: Ledger, only: Part | undefined, book: Reconciliation): LedgerSegment[] {
    const posted = new Map(ledger.segments().map(({ name, cells }) => [name, cells]));
    const segmentsOf = (parts: readonly Part[]): LedgerSegment[] =>
      [...this.segments]
        .flatMap((segment) => parts.map((part) => partName(segment, part)))
        .map((name) => ({ name, cells: posted.get(name) ?? [] }));
    if (!only) return segmentsOf(PARTS);
    const other = only === 'large' ? 'attritional' : 'large';
    const amount = sumBy(segmentsOf([other]), ({ cells }) => sumBy(cells, ({ sums }) => sums[0]));
    book.leave(`${other} claims`, amount, this.rows[other]);
    book.used.count -= this.rows[other];
    book.used.amount -= amount;
    return segmentsOf([only]);
  }
}
