import { checkDistinct, refuse } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { clamp } from '#engine/foundation/numerics/arrays.ts';
import type { Segment } from '#engine/foundation/segments/segments.ts';
import type { Book } from '../../close/books.ts';
import type { SolvencyInput } from './schema.ts';

type Premiums = NonNullable<SolvencyInput['premiums']>[number];
type Terms = NonNullable<SolvencyInput['terms']>[number];

/** A line of the close with what was typed for it. What is still blank is 0, and `gaps.ts` says so. */
export interface Line extends Required<Omit<Premiums, 'name'>>, Required<Omit<Terms, 'name' | 'segment'>> {
  name: string;
  segment: Segment;
  book: Book;
  given: Partial<Premiums & Terms>;
  priorEarned: number;
}

export function linesOf(input: SolvencyInput): Line[] {
  const names = new Set(input.close.lines.map(({ name }) => name));
  for (const key of ['premiums', 'terms', 'regions'] as const)
    input[key]?.forEach(
      ({ name }, k) => names.has(name) || refuse([key, k, 'name'], `the close has no line “${name}”`),
    );
  for (const key of ['premiums', 'terms'] as const)
    checkDistinct(input[key]?.map(({ name }) => name) ?? [], (k) => [key, k, 'name']);
  const unplaced = input.close.lines.filter(
    ({ name, segment }) => !segment && !input.terms?.some((own) => own.name === name && own.segment),
  );
  return input.close.lines.map((book): Line => {
    const { name } = book;
    const row = input.terms?.findIndex((own) => own.name === name) ?? -1;
    const given = { ...input.premiums?.find((own) => own.name === name), ...input.terms?.[row] };
    const at = (field: string): (string | number)[] => (row < 0 ? ['terms'] : ['terms', row, field]);
    const {
      unearned = 0,
      future = 0,
      later = 0,
      newMultiYear = 0,
      expenseRatio = 0,
      claimsExpenseRatio = 0,
      commission = 0,
      hasLayers = false,
    } = given;
    const earned = given.earned ?? Math.max(0, book.earnedPremium ?? 0);
    const cededClaims = given.cededClaims ?? clamp(book.cededShare ?? 0, 0, 1);
    return {
      name,
      book,
      given,
      segment:
        given.segment ??
        book.segment ??
        refuse(at('segment'), `choose the Solvency II segment of ${listText(unplaced.map((own) => own.name))}`),
      ...{
        unearned,
        future,
        later,
        newMultiYear,
        expenseRatio,
        claimsExpenseRatio,
        commission,
        hasLayers,
        earned,
        cededClaims,
      },
      priorEarned: book.priorEarnedPremium ?? earned,
      nextYear: given.nextYear ?? earned,
      written: given.written ?? earned,
      lossRatio:
        given.lossRatio ??
        book.lossRatio ??
        (unearned + future > 0
          ? refuse(at('lossRatio'), `give the loss ratio of ${name}, since the close has no premium for it`)
          : 0),
      cededPremium: given.cededPremium ?? cededClaims,
    };
  });
}
