import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { type Book, cellOf, gapOf, lacks, originsInUse } from './book.ts';

export interface CaseDevelopment {
  /** By step, for each unit of case reserve at its start. Null where no origin in use had any. */
  steps: ({ paid: number; remaining: number } | null)[];
  /** By age, all later payments for each unit of case reserve. What is left at the last age is paid in full. */
  perCase: number[];
}

/** Friedland's first approach: payments and case reserves both follow from the case reserve a period before. */
export function caseDevelopment(book: Book): CaseDevelopment {
  const [{ paid }, incurred] = [book, book.incurred()];
  const steps = paid.steps.map((_, age) => {
    const used = originsInUse(age, paid, incurred);
    const caseAt = (at: number): number => sumBy(used, (i) => gapOf(incurred, paid, i, at) ?? 0);
    const paidAt = (at: number): number => sumBy(used, (i) => cellOf(paid, i, at) ?? 0);
    const opening = caseAt(age);
    if (opening <= 1e-9 * Math.abs(paidAt(age))) return null;
    return { paid: (paidAt(age + 1) - paidAt(age)) / opening, remaining: caseAt(age + 1) / opening };
  });
  if (steps.every((step) => !step)) lacks('needs case reserves that have been seen to develop');
  const perCase = steps.reduceRight(
    (later, step) => [step ? step.paid + step.remaining * later[0] : later[0], ...later],
    [1],
  );
  return { steps, perCase };
}
