import { interpolate } from '#engine/foundation/numerics/arrays.ts';
import { ageMonths } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import { type Ages, reaged } from '../interpolation.ts';
import { developed } from './adjusted.ts';
import { attempted, type Book, completed, lacks } from './book.ts';
import { unclosedOf } from './frequency-severity.ts';
import { type Outlook, type Outlooks, TEXTBOOK_NAMES, type TextbookName } from './schema.ts';
import type { Textbook } from './textbook.ts';

/** Last period's view, for the analysis of change. */
export interface Held {
  ages: Ages;
  /** By today's origin. */
  outlooks: (Outlooks | undefined)[];
  /** Under last period's patterns. */
  paid: ChainLadder;
  incurred?: ChainLadder;
  /** Today's, for its claim counts. Without it, the amounts are those of the prior date, and so are the counts. */
  book?: Book;
}

function ultimateOf(name: TextbookName, { byAge, tail = 1, unclosed = 0 }: Outlook, held: Held, i: number): number {
  const { ages, paid, incurred, book } = held;
  const onIncurred = name === 'berquist-sherman-incurred' || name === 'case-outstanding';
  const ladder = onIncurred ? (incurred ?? lacks('needs an incurred triangle')) : paid;
  const { losses } = ladder;
  const k = losses.labels.indexOf(paid.losses.labels[i]);
  const origin = losses.origins[k] ?? lacks(`needs incurred amounts for origin ${paid.losses.labels[i]}`);
  if (name !== 'case-outstanding' && name !== 'frequency-severity')
    return developed({ ...losses, origins: [origin] }, reaged(byAge, ages, losses))[0];
  const position = (ageMonths(losses, origin.age) - ages.firstAge) / ages.stepMonths;
  const amount = completed(paid, i);
  const units = onIncurred ? completed(ladder, k) - amount : book ? unclosedOf(book.claims())[i] : unclosed;
  // Beyond the prior triangle's last age, part of the tail has gone by.
  const rest = position > byAge.length - 1 ? ladder.toUltimate[k] / ladder.cumulativeFactors[k][0] : tail;
  return (amount + units * interpolate(byAge, position)) * rest;
}

/** The ultimates that last period's factors, case ratios and severities give on these amounts. */
export function heldTextbook(held: Held): Textbook {
  const found: Textbook = { methods: {}, unavailable: {} };
  for (const name of TEXTBOOK_NAMES) {
    const outcome = held.outlooks.some((own) => own?.[name])
      ? attempted(() => held.outlooks.map((own, i) => (own?.[name] ? ultimateOf(name, own[name], held, i) : null)))
      : 'has weight, but the prior review does not hold what it assumed';
    if (typeof outcome === 'string') found.unavailable[name] = outcome;
    else found.methods[name] = outcome;
  }
  return found;
}
