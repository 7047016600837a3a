import { within } from '#engine/foundation/documents/input-error.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { type ChainLadder, ladderOf } from '../chain-ladder.ts';
import { type Book, bookOf } from '../textbook/book.ts';
import { textbookOf, type WorkedTextbook } from '../textbook/textbook.ts';
import { workedMethod } from '../expected/expected.ts';
import { earnedShares } from './exposure.ts';
import { wholePremium } from './premium.ts';
import type { ReserveInput } from './schema.ts';
import { blendOf, type Choices, type Selection, selectUltimates, weighedTextbook } from './selection.ts';

/** A review as far as its selected ultimates. */
export interface Projection {
  /** The main triangle holds paid claims wherever there is an incurred one beside it. */
  paid: ChainLadder;
  incurred?: ChainLadder;
  earned: number[];
  /** Behind the on-level factors and loss ratios in `choices`, where they are not typed. */
  worked: Omit<ReturnType<typeof workedMethod>, 'method'>;
  choices: Choices;
  book: Book;
  textbook: WorkedTextbook;
  selection: Selection;
}

export function projectionOf(input: ReserveInput, selectedOnly = false): Projection {
  const paid = ladderOf(input);
  const { incurred: incurredInput } = input;
  const incurred = incurredInput && within(['incurred'], () => ladderOf(incurredInput, { mayFall: true }));
  const earned = earnedShares(paid.losses, input.exposure);
  const premium = wholePremium(input, earned);
  const { method, ...worked } = workedMethod(input, { paid, incurred }, premium);
  const choices = { selectedOnly, premium, method, blend: blendOf(input, earned.length), mack: input.mack ?? {} };
  const book = bookOf(input, paid, incurred);
  const textbook = textbookOf(book, weighedTextbook(choices.blend), selectedOnly);
  return {
    paid,
    incurred,
    earned,
    worked,
    choices,
    book,
    textbook,
    selection: selectUltimates(paid, incurred, choices, textbook),
  };
}

export function outstandingOf({ paid, earned, selection }: Projection): number {
  return sumBy(paid.losses.origins, ({ latest }, i) => selection.ultimates[i] * earned[i] - latest);
}
