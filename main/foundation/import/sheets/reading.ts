import { amountText } from '#engine/foundation/exhibits/format.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import type { Choice, ImportOptions } from './options.ts';
import type { Sheet } from './sheet.ts';
import type { Weighed } from './weighing.ts';

export interface Mark {
  role: 'origin' | 'development' | 'value' | 'premium' | 'segment';
  rows: [first: number, last: number];
  columns: number[];
}

/** What has been recognised so far. It is filled in as reading goes, so that a question can be shown in its setting. */
export interface Trace {
  /** What the file was recognised as. */
  holds?: 'triangles' | 'curve' | 'table';
  sheet?: Sheet;
  found: ImportOptions;
  marks: Mark[];
  blocks: string[];
  headings: string[];
  /** Why it was read this way. */
  reasons: string[];
  /** A setting that is probably wanted, though the file reads without it. */
  suggestion?: Required<Choice> & { text: string };
}

export function emptyTrace(): Trace {
  return { found: {}, marks: [], blocks: [], headings: [], reasons: [] };
}

export interface NamedTriangle {
  name: string;
  /** The measure, where a table has several. */
  folder: string;
  triangle: Triangle;
}

export interface Tally {
  count: number;
  amount: number;
}

/** Every row or cell that was read is either used or left out for a reason. */
export class Reconciliation {
  readonly unit: 'rows' | 'cells';
  /** The measure whose amounts are added up. */
  measure = '';
  readonly used: Tally = { count: 0, amount: 0 };
  readonly leftOut: Record<string, Tally> = {};

  constructor(unit: 'rows' | 'cells') {
    this.unit = unit;
  }

  use(amount: number): void {
    this.used.count++;
    this.used.amount += amount;
  }

  leave(reason: string, amount = 0, count = 1): void {
    const tally = (this.leftOut[reason] ??= { count: 0, amount: 0 });
    tally.count += count;
    tally.amount += amount;
  }

  add({ used, leftOut }: Reconciliation): void {
    this.used.count += used.count;
    this.used.amount += used.amount;
    for (const [reason, { amount, count }] of Object.entries(leftOut)) this.leave(reason, amount, count);
  }

  /** Sentences for the reasons that a user must hear of. */
  notes(...reasons: string[]): string[] {
    return reasons.flatMap((reason) => {
      const tally = this.leftOut[reason];
      const noun = tally?.count === 1 ? this.unit.slice(0, -1) : this.unit;
      return tally
        ? [`Left out, ${reason}: ${amountText(tally.count)} ${noun}, amounting to ${amountText(tally.amount)}.`]
        : [];
    });
  }
}

export const AFTER_VALUATION = 'after the valuation date';
export const TOTALS = 'totals and notes';

export interface Reading {
  triangles: NamedTriangle[];
  reconciliation: Reconciliation;
}

/** What the readers of one sheet share. */
export interface Context {
  sheet: Sheet;
  options: ImportOptions;
  trace: Trace;
  /** Whether several triangles are welcome. */
  many: boolean;
  /** Warnings that belong on every triangle read. */
  notes: string[];
}

/** One way to read a sheet. Its evidence is found first, so that only the winner is read in full. */
export interface Proposal<T = Reading> extends Weighed {
  /** The sheet as this reading sees it. */
  sheet: Sheet;
  read(context: Context): T;
}
