import { within } from '#engine/foundation/documents/input-error.ts';
import { checkThis, ofPart, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { byRatio, type RatioWorking } from './by-ratio.ts';
import type { Claims } from './claims.ts';
import { type PaidToPaid, paidToPaid } from './paid-to-paid.ts';
import { type ExpenseInput, type Part, PART_NAMES, PARTS } from './schema.ts';

/** Amounts still to come. Recoveries are positive, and are taken off. A part that is not estimated is absent. */
export interface Beside extends Partial<Record<Part, number>> {
  /** The outstanding claims. */
  claims: number;
  including: number;
}

export interface BesideClaims {
  origins: (Beside & { origin: string })[];
  total: Beside;
  /** Both kinds of expense over outstanding claims, as the provisions take it. */
  expenseRatio?: number;
  workings: { recoveries?: RatioWorking; allocatedExpenses?: RatioWorking; unallocatedExpenses?: PaidToPaid };
}

/** What a part adds to the reserve. */
export const signed = (part: Part, amount = 0): number => (part === 'recoveries' ? 0 - amount : amount);

export function besideOf(claims: number, amountOf: (part: Part) => number | undefined): Beside {
  const parts = Object.fromEntries(PART_NAMES.map((part) => [part, amountOf(part)]));
  return { claims, ...parts, including: claims + sumBy(PART_NAMES, (part) => signed(part, parts[part])) };
}

export function totalBeside(all: Beside[]): Beside {
  return besideOf(
    sumBy(all, ({ claims }) => claims),
    (part) => (all.some((own) => own[part] !== undefined) ? sumBy(all, (own) => own[part] ?? 0) : undefined),
  );
}

/** Recoveries and expenses follow the selected ultimates, and move none of them. */
export function besideClaims(input: ExpenseInput, claims: Claims): { result?: BesideClaims; warnings: Warning[] } {
  const { recoveries, allocatedExpenses: allocated, unallocatedExpenses: unallocated } = input;
  if (!recoveries && !allocated && !unallocated) return { warnings: [] };
  const found = {
    recoveries: recoveries && within(['recoveries'], () => byRatio(recoveries, claims)),
    allocatedExpenses: allocated && within(['allocatedExpenses'], () => byRatio(allocated, claims)),
    unallocatedExpenses: unallocated && within(['unallocatedExpenses'], () => paidToPaid(unallocated, claims)),
  };
  const origins = claims.origins.map(({ origin, outstanding }, i) => ({
    origin,
    ...besideOf(outstanding, (part) => found[part]?.amounts[i]),
  }));
  const total = totalBeside(origins);
  const expenses = (total.allocatedExpenses ?? 0) + (total.unallocatedExpenses ?? 0);
  const warnings = PART_NAMES.flatMap((part) => {
    const { amounts = [], warnings: own = [] } = found[part] ?? {};
    const amount = sum(amounts);
    const odd = present([
      amount < -1e-9 * Math.abs(total.claims) &&
        checkThis(`the amount still to come is negative, at ${amountText(amount)}.`),
      total.claims > 0 &&
        amount > total.claims &&
        checkThis(
          `the amount still to come, ${amountText(amount)}, is more than the outstanding claims. Check the ratio.`,
        ),
    ]);
    return ofPart(PARTS[part], [...own, ...odd]).map(({ text }) => checkThis(text, PARTS[part]));
  });
  return {
    result: {
      origins,
      total,
      expenseRatio: ((allocated ?? unallocated) && ratio(expenses, total.claims)) ?? undefined,
      workings: {
        recoveries: found.recoveries?.working,
        allocatedExpenses: found.allocatedExpenses?.working,
        unallocatedExpenses: found.unallocatedExpenses?.working,
      },
    },
    warnings,
  };
}
