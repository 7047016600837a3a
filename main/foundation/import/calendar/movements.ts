import { listText } from '#engine/foundation/exhibits/format.ts';
import { type Choice, Question } from '../sheets/options.ts';
import type { Context } from '../sheets/reading.ts';
import { keyOf } from '../sheets/sheet.ts';
import { isBalanceWord, isIncurredWord, isMovementWord, isRunningWord } from '../sheets/words.ts';
import type { Amount } from './assemble.ts';
import type { Axes } from './axes.ts';
import { diesAway, type Grid, type Pattern, patternOf } from './pattern.ts';

// Running totals or movements: what the headings say, set against how the amounts develop.

/** One measure of a table, or one block of a sheet. */
export interface Series {
  name: string;
  /** Its headings and titles, the nearest first. */
  captions: string[];
  grids: Grid[];
}

export interface Verdict {
  /** Undefined where nothing says so, and the amounts are taken as running totals. */
  incremental?: boolean;
  notes: string[];
}

export const AS_MOVEMENTS: Choice = { label: 'Incremental: movements in each period', value: true };
export const AS_TOTALS: Choice = { label: 'Cumulative: running totals', value: false };

export function gridOf(amounts: Pick<Amount, 'origin' | 'development' | 'value'>[], { timeOf, starts }: Axes): Grid {
  const ageOf = ({ origin, development }: (typeof amounts)[number]): number =>
    timeOf(origin, development) - starts[origin];
  const known = amounts.filter((amount) => amount.value !== null && ageOf(amount) > 0);
  const columns = new Map([...new Set(known.map(ageOf))].sort((a, b) => a - b).map((age, c) => [age, c]));
  const rows = new Map<number, Grid[number]>();
  for (const amount of known) {
    const row = rows.get(amount.origin) ?? Array<number | null>(columns.size).fill(null);
    row[columns.get(ageOf(amount)) ?? 0] = amount.value;
    rows.set(amount.origin, row);
  }
  return [...rows.values()];
}

/** Where the amounts go against the captions, or there are none, `inDoubt` is set. */
function weighed({ captions, grids }: Series): { incremental: boolean; inDoubt: boolean } {
  const patterns = grids.map(patternOf).filter(({ moves }) => moves >= 2);
  const mostly = (test: (pattern: Pattern) => boolean): boolean => patterns.filter(test).length > patterns.length / 2;
  const caption = captions.find((own) => isMovementWord(own) || isRunningWord(own));
  if (isMovementWord(caption)) {
    const inDoubt = mostly(({ settles, moves, plunges }) => settles && moves >= 10 && plunges === 0);
    return { incremental: !inDoubt, inDoubt };
  }
  if (captions.some(isBalanceWord) && !captions.some((own) => /paid|payment/i.test(own)))
    return { incremental: false, inDoubt: false };
  // Incurred claims may fall at every age, but keep much of their peak.
  const mayFall = caption !== undefined || captions.some(isIncurredWord);
  const inDoubt = mostly((own) => diesAway(own) && (!mayFall || (own.plunges >= 0.5 && own.remains < 0.2)));
  return { incremental: inDoubt, inDoubt };
}

export function verdictsOn({ options: { incremental, movements } }: Context, all: Series[]): Verdict[] {
  if (movements)
    return all.map(({ name }) => ({ incremental: movements.some((own) => keyOf(own) === keyOf(name)), notes: [] }));
  if (incremental !== undefined) return all.map(() => ({ incremental, notes: [] }));
  const found = all.map((series) => ({ name: series.name, ...weighed(series) }));
  const doubted = found.filter(({ inDoubt }) => inDoubt);
  if (doubted.length === 0)
    return found.map((own) =>
      own.incremental
        ? { incremental: true, notes: ['The amounts are read as incremental, as their heading says.'] }
        : { notes: [] },
    );
  const moving = found.filter((own) => own.incremental).map(({ name }) => name);
  const some = moving.length > 0 && moving.length < all.length;
  const subject = `The amounts${all.length > 1 ? ` of ${listText(doubted.map(({ name }) => name))}` : ''}`;
  throw new Question(
    'incremental',
    doubted[0].incremental
      ? `${subject} keep falling with age, so they look incremental.`
      : `${subject} are headed as incremental, but grow and settle as running totals do.`,
    [
      ...(some ? [{ label: `Only ${listText(moving)}: incremental`, option: 'movements', value: moving }] : []),
      AS_MOVEMENTS,
      AS_TOTALS,
    ],
  );
}
