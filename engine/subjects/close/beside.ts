import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { type Beside, besideOf, signed, totalBeside } from '../reserving/expenses/expenses.ts';
import { partText } from '../reserving/expenses/judgements.ts';
import { type ExpenseInput, PART_NAMES } from '../reserving/expenses/schema.ts';
import type { Weighed } from '../reserving/review/judgements.ts';

// Recoveries and expenses in a close. They are gross, and no part of its reserve or its movement.

interface Line {
  gross: { reserve: number };
  besideClaims?: Beside;
}

export function convertedBeside(own: Beside, rate: number): Beside {
  return besideOf(rate * own.claims, (part) => own[part] && rate * own[part]);
}

/** A line that has none counts with its claims alone. */
export const besideOfLine = (line: Line): Beside => line.besideClaims ?? besideOf(line.gross.reserve, () => undefined);

export function besideOfLines(lines: Line[]): Beside | undefined {
  return lines.some((line) => line.besideClaims) ? totalBeside(lines.map(besideOfLine)) : undefined;
}

export function besideJudgements(input: ExpenseInput, amounts: Beside): Weighed[] {
  return PART_NAMES.filter((part) => input[part]).map((part) => ({
    text: `${partText(input, part)}, beside the reserve`,
    reason: input[part]?.comment,
    effect: signed(part, amounts[part]),
  }));
}

export function cededBesideWarnings(ceded: ExpenseInput = {}): Warning[] {
  return PART_NAMES.some((part) => ceded[part])
    ? [checkThis('the close takes recoveries and expenses from the gross review only, and leaves out the ceded ones.')]
    : [];
}
