import { refuse } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { AS_MOVEMENTS, AS_TOTALS } from '../calendar/movements.ts';
import type { LongColumns } from '../long/columns.ts';
import { roughReader } from '../sheets/conventions.ts';
import { roughMonth } from '../sheets/labels.ts';
import { Question } from '../sheets/options.ts';
import type { Context } from '../sheets/reading.ts';
import { type Cell, isAmount, keyOf, textOf } from '../sheets/sheet.ts';
import { leaders, sign } from '../sheets/weighing.ts';
import { isBalanceWord, isMovementWord, isPaymentWord, isRunningWord, isValuationWord } from '../sheets/words.ts';

const UNLIKE = /type$|^kind$|^movement$/;
const CURRENCY = /currency|^ccy$|^curr$|wahrung|devise|valuta|moneda/;
const SIDES = [
  ['d', 'c'],
  ['s', 'h'],
  ['dr', 'cr'],
  ['debit', 'credit'],
  ['soll', 'haben'],
];
const SAMPLE = 10_000;

/** Whether the amounts of a claim stay or grow from one regular date to the next. Undefined where too few recur. */
function growByClaim(
  { sheet, options }: Context,
  { header, claim, development, measures }: LongColumns,
): boolean | undefined {
  if (claim === undefined || measures.length === 0) return undefined;
  const [rows, rough] = [sheet.head.slice(header + 1, header + 600), roughReader(sheet, options.decimal)];
  const moves = [...Map.groupBy(rows, (row) => row[claim]).values()].flatMap((own) => {
    const history = own
      .map((row) => ({ month: roughMonth(row[development]) ?? NaN, amount: rough(row[measures[0]]) ?? 0 }))
      .sort((a, b) => a.month - b.month);
    return history
      .slice(1)
      .map(({ month, amount }, k) => ({
        gap: month - history[k].month,
        grows: amount >= history[k].amount && amount > 0,
      }));
  });
  if (moves.length < 3) return undefined;
  return moves.filter(({ gap, grows }) => grows && gap > 0 && gap === moves[0].gap).length >= 0.8 * moves.length;
}

/** Whether each row is a claim's running total at a valuation. Added up as transactions, those would count many times. */
export function areSnapshots(context: Context, columns: LongColumns): boolean {
  const [{ options, notes }, { headings, measures, development }] = [context, columns];
  const says = (test: (heading: string) => boolean): boolean => measures.some((c) => test(headings[c]));
  const running =
    says(isRunningWord) && measures.every((c) => isRunningWord(headings[c]) || isBalanceWord(headings[c]));
  const [grows, valued] = [
    options.incremental === undefined ? growByClaim(context, columns) : undefined,
    isValuationWord(headings[development]),
  ];
  const moving = says(isMovementWord) && !says(isRunningWord);
  const [winner, ...rivals] = leaders([
    {
      ...AS_MOVEMENTS,
      evidence: [
        ...sign(true, 2, ''),
        ...sign(moving, 6, ''),
        ...sign(isPaymentWord(headings[development]) && !says(isRunningWord), 2, ''),
      ],
    },
    {
      ...AS_TOTALS,
      evidence: [
        ...sign(says(isRunningWord), running ? 2 : 1, ''),
        ...sign(valued, 2, ''),
        ...sign(grows, running ? 2 : valued ? 1 : 2, ''),
      ],
    },
  ]);
  if (options.incremental === undefined && rivals.length)
    throw new Question('incremental', 'Is each amount a movement, or the claim’s running total at that date?', [
      AS_MOVEMENTS,
      AS_TOTALS,
    ]);
  const snapshots = !(options.incremental ?? winner.value);
  if (snapshots) notes.push('The amounts are read as each claim’s running total.');
  return snapshots;
}

/** The first rows that are wanted. */
function sampleOf({ sheet, options }: Context, { header, keeps }: LongColumns): Cell[][] {
  return sheet.head.slice(header + 1, SAMPLE).filter((row) => row.some(isAmount) && (!options.where || keeps(row)));
}

const valuesOf = (rows: Cell[][], c: number): string[] =>
  [...new Set([...new Set(rows.map((row) => row[c]))].map(textOf))].filter(Boolean);

/** Asks before currencies are added together, and warns where kinds of transaction are. */
export function mixtures(context: Context, columns: LongColumns): string[] {
  const [{ options, many }, { headings, segments }, rows] = [context, columns, sampleOf(context, columns)];
  return headings.flatMap((heading, c) => {
    const isCurrency = CURRENCY.test(keyOf(heading)) && !options.oneCurrency;
    const values = (isCurrency || UNLIKE.test(keyOf(heading))) && !segments.includes(c) ? valuesOf(rows, c) : [];
    if (values.length < 2) return [];
    if (!isCurrency)
      return `Rows of every "${heading}" are added together: ${listText(values)}. To keep them apart, segment or filter by that column.`;
    const apart = {
      label: 'Keep the currencies apart',
      option: 'columns.segments',
      value: [...segments.map((own) => headings[own]), heading],
    };
    throw new Question(`where.${heading}`, `"${heading}" holds ${listText(values)}, which cannot be added together.`, [
      ...(many ? [apart] : values),
      { label: 'The amounts are all in one currency', option: 'oneCurrency', value: true },
    ]);
  });
}

/** The column and the mark of the rows that are negative, where a ledger gives the sign apart. */
export function creditOf(context: Context, columns: LongColumns): { column: number; mark: string } | undefined {
  const [{ credit }, rows] = [context.options, sampleOf(context, columns).slice(0, 2000)];
  const marksOf = (c: number): string[] => valuesOf(rows, c).map(keyOf);
  const column = columns.headings.findIndex(
    (_, c) =>
      String(rows[0]?.[c]).length < 7 &&
      !isAmount(rows[0]?.[c]) &&
      SIDES.some((pair) => marksOf(c).toSorted().join() === pair.toSorted().join()),
  );
  if (column < 0 || credit === 'none') return undefined;
  if (credit)
    return marksOf(column).includes(keyOf(credit))
      ? { column, mark: keyOf(credit) }
      : refuse([], `"${columns.headings[column]}" has no mark "${credit}"`);
  throw new Question('credit', `"${columns.headings[column]}" marks debits and credits. Which rows are negative?`, [
    ...valuesOf(rows, column)
      .toReversed()
      .map((value) => ({ label: `Those marked ${value}`, value })),
    { label: 'The amounts have their signs already', value: 'none' },
  ]);
}
