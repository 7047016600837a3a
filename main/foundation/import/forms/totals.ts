import { listText } from '#engine/foundation/exhibits/format.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import { looseAmount } from '../sheets/conventions.ts';
import { Question } from '../sheets/options.ts';
import type { Context } from '../sheets/reading.ts';
import { type Cell, isAmount, keyOf, textOf } from '../sheets/sheet.ts';
import { isTotalWord } from '../sheets/words.ts';

// Tells a total from an entry that is named like one, as TOTAL and "Total return fund" are.

/** A row that is labelled with a word for a total. */
export interface Suspect {
  cells: Cell[];
  r: number;
  /** The number of plain rows above it. */
  at: number;
}

/** What the columns of a table hold. */
export interface Layout {
  /** Each with its amounts in the plain rows. */
  amounts: { c: number; values: number[] }[];
  /** The choices that every entry must make. */
  choices: { c: number; spelled?: (cell: Cell) => string | undefined }[];
  /** Free text, such as an issuer. */
  names: number[];
  /** Whatever else is not a figure, such as a rating. */
  codes: number[];
}

/** A subtotal is looked for over this many groups of rows on either side. */
const REACH = 30;
const SAMPLE = 100;
const TOTAL_WORDS =
  /\b(grand|overall|sub|sous|(sub)?tota(l|le|al|ux|ls)|general(e|es)?|sums?|somme|suma|(gesamt|zwischen)?summe|(ins)?gesamt|(gesamt)?ergebnis|all|years|of|des?)\b/g;

const labelIn = (cells: Cell[]): number => cells.findIndex((cell) => textOf(cell) && !isAmount(cell));
const labelOf = ({ cells }: Suspect): string => textOf(cells[labelIn(cells)]);
const besideTotal = (label: string): string =>
  label.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '').replace(TOTAL_WORDS, '');

/** `first` is the row's first filled cell. After figures, a label must say nothing else, since "Total loss" is a cause. */
export function isSuspect(cells: Cell[], first: number): boolean {
  if (isTotalWord(cells[first])) return true;
  const label = /^[\d(+-]/.test(String(cells[first])) ? cells[labelIn(cells)] : undefined;
  return isTotalWord(label) && keyOf(besideTotal(textOf(label))) === '';
}

function runningTotals(values: number[]): number[] {
  let total = 0;
  return [0, ...values.map((value) => (total += value))];
}

/** For one column: whether a suspect's amount adds up the rows just above or below it. Those kept so far count. */
function sumTest(
  context: Context,
  suspects: Suspect[],
  kept: Set<Suspect>,
  { c, values }: Layout['amounts'][0],
): (k: number) => boolean {
  const plain = runningTotals(values);
  const amountOf = ({ cells }: Suspect): number => looseAmount(cells[c], context.trace.found.decimal);
  const keptAbove = [0];
  return (k: number): boolean => {
    for (let j = keptAbove.length - 1; j < k; j++)
      keptAbove.push(keptAbove[j] + (kept.has(suspects[j]) ? amountOf(suspects[j]) : 0));
    const above = (j: number): number => plain[suspects[j].at] + keptAbove[j];
    const [amount, { at }] = [amountOf(suspects[k]), suspects[k]];
    const starts = [0, ...range(Math.min(k, REACH)).map((back) => above(k - 1 - back))];
    const ends = [...suspects.slice(k + 1, k + 1 + REACH).map((own) => own.at), values.length];
    const sums = [...starts.map((start) => above(k) - start), ...ends.map((end) => plain[end] - plain[at])];
    // The rows may have been rounded after they were added.
    return amount !== 0 && sums.some((sum) => Math.abs(sum - amount) <= 1e-4 * Math.abs(amount));
  };
}

/** Undefined where the row could be either. `usual` are the columns that plain rows always fill. */
function looksLikeTotal(suspect: Suspect, layout: Layout, usual: number[], isSum: boolean): boolean | undefined {
  const { cells } = suspect;
  const own = labelIn(cells);
  const says = (c: number): boolean => c !== own && keyOf(cells[c]) !== '';
  const isNamed = layout.names.some((c) => says(c) && keyOf(cells[c]) !== 'total');
  const rest = besideTotal(labelOf(suspect));
  const isBare =
    keyOf(rest) === '' ||
    layout.choices.some(({ c, spelled }) => spelled?.(rest) && spelled(rest) === spelled(cells[c] ?? ''));
  if (!layout.choices.every(({ c }) => says(c) && !isTotalWord(cells[c]))) return isSum || !isNamed || undefined;
  // "Total" alone is also a company.
  if (isBare && !isNamed && keyOf(cells[own]) !== 'total') return true;
  if (!isNamed && layout.choices.length === 0) {
    const isSparse = usual.some((c) => !textOf(cells[c]));
    if (isSum || (isBare && isSparse)) return true;
    if (isBare || isSparse || !layout.codes.some(says)) return undefined;
  }
  return isSum || (isBare && !isNamed) ? undefined : false;
}

/** The suspects that are entries after all. The others are noted, and any in doubt is asked about. */
export function entriesAmong(context: Context, header: number, suspects: Suspect[], layout: Layout): Suspect[] {
  const { sheet, options, notes } = context;
  const sample = sheet.head
    .slice(header + 1, header + 1 + SAMPLE)
    .filter((cells) => cells.filter(textOf).length > 1 && !isSuspect(cells, cells.findIndex(textOf)));
  const usual = range(sample[0]?.length ?? 0).filter((c) => sample.every((cells) => textOf(cells[c])));
  const kept = new Set<Suspect>();
  const tests = layout.amounts.map((column) => sumTest(context, suspects, kept, column));
  const totals: string[] = [];
  suspects.forEach((suspect, k) => {
    const row = suspect.r + 1;
    const place = `row ${row} ("${labelOf(suspect)}")`;
    const isSum = tests.some((test) => test(k));
    const isTotal = options.totalRows?.[row] ?? looksLikeTotal(suspect, layout, usual, isSum);
    if (isTotal === undefined)
      throw new Question(
        `totalRows.${row}`,
        `Is ${place} a total? Its amount is ${isSum ? 'the sum of other rows, but it is described as they are' : 'not the sum of other rows'}.`,
        [
          { label: 'An entry: keep it', value: false },
          { label: 'A total: leave it out', value: true },
        ],
      );
    if (isTotal) totals.push(place);
    else kept.add(suspect);
  });
  if (totals.length) notes.push(`Left out as ${totals.length > 1 ? 'totals' : 'a total'}: ${listText(totals)}.`);
  return [...kept];
}
