import { parseAge } from '#engine/foundation/notation/periods.ts';
import { largest, smallest } from '#engine/foundation/numerics/arrays.ts';
import { Question } from '../sheets/options.ts';
import type { Context } from '../sheets/reading.ts';
import type { Cell } from '../sheets/sheet.ts';
import { slopeOf } from './pattern.ts';

// What the outline of the known cells says, where the labels are only numbers.

/** For each origin, the numbers of the development periods in which it has an amount. */
export type Outline = number[][];

interface Stair {
  drop: number;
  /** How many steps have that drop, if all do. */
  unanimous: number;
}

function commonestDrop(outline: Outline, positions: number[]): Stair | undefined {
  const ends = outline
    .flatMap((lags, i) => (lags.length ? [{ position: positions[i], lag: largest(lags) }] : []))
    .sort((a, b) => a.position - b.position);
  const top = largest(ends.map(({ lag }) => lag));
  const drops = ends
    .slice(1)
    .map((end, k) => ({ drop: (ends[k].lag - end.lag) / (end.position - ends[k].position), cut: ends[k].lag === top }))
    .filter(({ drop }) => drop > 0);
  const usable = (drops.some(({ cut }) => !cut) ? drops.filter(({ cut }) => !cut) : drops).map(({ drop }) => drop);
  const [drop, steps] =
    [...Map.groupBy(usable, (own) => own)].sort((a, b) => b[1].length - a[1].length || a[0] - b[0])[0] ?? [];
  if (!Number.isInteger(drop) || steps.length <= usable.length / 2) return undefined;
  return { drop, unanimous: steps.length === usable.length ? steps.length : 0 };
}

/** How many development periods make an origin period. Blanks tell it better than zeros, which may be amounts. */
export function stairOf(given: Outline, filled: Outline, positions: number[]): number | undefined {
  const byBlanks = commonestDrop(given, positions);
  const stair = byBlanks ?? commonestDrop(filled, positions);
  if (!stair) return undefined;
  const spread = (values: number[]): number => largest(values) - smallest(values);
  const isWideEnough = spread(given.flat()) > spread(positions);
  return stair.drop === 1 || isWideEnough || (byBlanks && stair.unanimous >= 3) ? stair.drop : undefined;
}

/** "N-4", counted back from the latest origin. */
export const isRelative = (cell: Cell): boolean => /^\s*(\p{L}{1,4} ?[-−–] ?\d+|n)\s*$/iu.test(String(cell));

/** The numbers in origins' labels, rising from the oldest. Undefined where a label has none. */
export function originNumbers(cells: Cell[], filled: Outline): number[] | undefined {
  const counted = cells.map((cell) => parseAge(cell)?.value);
  if (!counted.every((number) => number !== undefined)) return undefined;
  // Two-digit years run on from 99 to 00.
  const wraps = counted.includes(99) && counted.includes(0) && counted.length < 100;
  const numbers = counted.map((number) => (wraps && number < 50 ? number + 100 : number));
  const inOrder = filled
    .map((lags, i) => ({ lags, number: numbers[i] }))
    .filter(({ lags }) => lags.length)
    .sort((a, b) => a.number - b.number);
  const countsBack =
    slopeOf(inOrder.map(({ lags }) => largest(lags))) > 0 &&
    slopeOf(inOrder.map(({ lags }) => smallest(lags))) <= 0 &&
    (inOrder.length > 2 || cells.every(isRelative));
  return countsBack ? numbers.map((number) => -number) : numbers;
}

/** Whether no origin has an amount in a period numbered before its own, and some have one in their own. */
export function startsOnDiagonal(filled: Outline, numbers: number[]): boolean {
  const delays = filled.flatMap((lags, i) => (lags.length ? smallest(lags) - numbers[i] : []));
  return (
    delays.length > 2 &&
    smallest(delays) === 0 &&
    slopeOf(
      filled
        .map((lags, i) => ({ lags, i }))
        .filter(({ lags }) => lags.length)
        .sort((a, b) => numbers[a.i] - numbers[b.i])
        .map(({ lags }) => smallest(lags)),
    ) > 0
  );
}

/** Whether numbered development periods are calendar periods, on the origins' own count. */
export function areCalendarPeriods(
  { options, notes }: Context,
  filled: Outline,
  numbers: number[],
  heading: string,
): boolean {
  if (options.developmentIn) return options.developmentIn === 'calendar';
  if (!startsOnDiagonal(filled, numbers)) return false;
  if (/lag|delay|\bage/i.test(heading))
    throw new Question(
      'developmentIn',
      `"${heading}" is headed as an age, but starts at each origin’s own number, as calendar periods do.`,
      [
        { label: 'Calendar periods', value: 'calendar' },
        { label: 'Ages', value: 'ages' },
      ],
    );
  notes.push('The development periods are read as calendar periods, since each origin starts at its own number.');
  return true;
}
