import { percentText } from '#engine/foundation/exhibits/format.ts';
import { ratio } from '#engine/foundation/numerics/arrays.ts';
import type { BesideClaims } from './expenses.ts';
import { type ExpenseInput, PAID_TO_PAID, type Part, PART_NAMES, PARTS } from './schema.ts';

export function partText(input: ExpenseInput, part: Part): string {
  const typed = input[part]?.ratio;
  if (typed !== undefined) return `${PARTS[part]} at a typed ${percentText(typed)}`;
  if (part !== 'unallocatedExpenses') return `${PARTS[part]} by ratio to paid claims`;
  return `${PARTS[part]}, paid to paid (${PAID_TO_PAID[input[part]?.method ?? 'classical']})`;
}

interface PartFate {
  judgement: string;
  outcome: 'kept' | 'changed' | 'lost';
  becomes: string;
}

/**
 * Last period's triangle of recoveries or expenses is out of date, so the ratio that it gave stands in for it.
 * `reviewed` gives last period's figures, and `givesYears` says that the new triangles still give its years' claims.
 */
export function carriedExpenses(
  input: ExpenseInput,
  reviewed: () => BesideClaims | undefined,
  givesYears: boolean,
): { fields: ExpenseInput; fates: PartFate[] } {
  const parts = PART_NAMES.filter((part) => input[part]);
  const then = parts.length ? reviewed() : undefined;
  const fields: ExpenseInput = {};
  const carry = (part: Part): Omit<PartFate, 'judgement'> => {
    if (part === 'unallocatedExpenses') {
      const years = then?.workings[part]?.years.map((own) => ({ ...own, incurred: own.incurred ?? undefined }));
      if (!years?.length) return { outcome: 'kept', becomes: 'Kept' };
      if (givesYears) return { outcome: 'kept', becomes: 'Kept, on the same years: add the latest' };
      fields[part] = { ...input[part], years };
      return { outcome: 'changed', becomes: 'The years keep the prior triangles’ claims, as typed' };
    }
    const { triangle, comment } = input[part] ?? {};
    if (!triangle) return { outcome: 'kept', becomes: 'Kept' };
    const share = ratio(then?.total[part] ?? null, then?.total.claims ?? null);
    const typed = share === null || share < 0 ? undefined : Number(share.toFixed(6));
    fields[part] = typed === undefined ? undefined : { ratio: typed, comment };
    return typed === undefined
      ? { outcome: 'lost', becomes: 'It needs this period’s triangle' }
      : {
          outcome: 'changed',
          becomes: `A typed ${percentText(typed)} of outstanding claims, as it came to, until you choose this period’s triangle. Its own settings are lost`,
        };
  };
  const fates = parts.map((part) => ({ judgement: partText(input, part), ...carry(part) }));
  return { fields, fates };
}
