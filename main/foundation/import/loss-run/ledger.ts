import type { Month } from '#engine/foundation/notation/calendar.ts';
import { detached } from '../sheets/conventions.ts';
import { checkLimit } from '../sheets/limits.ts';
import { ClaimTable } from './claim-table.ts';
import type { Transaction } from './transactions.ts';

/** More months than any two dates can be apart. */
const KEY_BASE = 4096;

/** The sums of one origin's transactions in one month of development. */
export interface LedgerCell {
  start: Month;
  lag: number;
  /** Each measure, then the number of claims. */
  sums: Float64Array;
}

export interface LedgerSegment {
  name: string;
  cells: LedgerCell[];
}

/** Amounts and claim counts by segment, origin and month of development. */
export class Ledger {
  private readonly cells = new Map<string, Map<number, LedgerCell>>();
  private readonly measureCount: number;
  private cellCount = 0;
  /** The lag of each claim's earliest transaction so far, plus one, since a new claim starts at 0. */
  private readonly firstLags = new ClaimTable();

  constructor(measureCount: number) {
    this.measureCount = measureCount;
  }

  get segmentCount(): number {
    return this.cells.size;
  }

  segments(): LedgerSegment[] {
    return [...this.cells].map(([name, cells]) => ({ name, cells: [...cells.values()] }));
  }

  post({ segment, start, lag, amounts }: Transaction): void {
    const sums = this.sumsAt(segment, start, lag);
    for (let m = 0; m < amounts.length; m++) sums[m] += amounts[m];
  }

  deduct({ segment, start, lag }: Transaction, measure: number, amount: number): void {
    this.sumsAt(segment, start, lag)[measure] -= amount;
  }

  /** A claim counts at its first transaction, which may come later in the file. */
  countClaim({ segment, claim, start, lag }: Transaction): void {
    if (!claim) return;
    const slot = this.firstLags.slotOf(claim + start + segment);
    const countedAt = this.firstLags.get(slot) - 1;
    const isCounted = countedAt >= 0;
    if (isCounted && countedAt <= lag) return;
    if (isCounted) this.sumsAt(segment, start, countedAt)[this.measureCount]--;
    this.sumsAt(segment, start, lag)[this.measureCount]++;
    this.firstLags.set(slot, lag + 1);
  }

  private sumsAt(segment: string, start: Month, lag: number): Float64Array {
    const cells = this.cells.get(segment) ?? this.openSegment(segment);
    const key = start * KEY_BASE + lag;
    let cell = cells.get(key);
    if (!cell) {
      checkLimit('sums', ++this.cellCount);
      cell = { start, lag, sums: new Float64Array(this.measureCount + 1) };
      cells.set(key, cell);
    }
    return cell.sums;
  }

  private openSegment(name: string): Map<number, LedgerCell> {
    const cells = new Map<number, LedgerCell>();
    this.cells.set(detached(name), cells);
    checkLimit('triangles', this.cells.size);
    return cells;
  }
}
