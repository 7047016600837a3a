import { listText } from '#engine/foundation/exhibits/format.ts';
import { AS_MOVEMENTS, AS_TOTALS } from '../calendar/movements.ts';
import type { LongColumns } from '../long/columns.ts';
import { roughReader } from '../sheets/conventions.ts';
import { roughMonth } from '../sheets/labels.ts';
import { Question } from '../sheets/options.ts';
import type { Context } from '../sheets/reading.ts';
import { isAmount, keyOf, textOf } from '../sheets/sheet.ts';
import { leaders, sign } from '../sheets/weighing.ts';
import { isBalanceWord, isMovementWord, isPaymentWord, isRunningWord, isValuationWord } from '../sheets/words.ts';

const UNLIKE = /type$|^kind$|^movement$|currency|^ccy$|^curr$|wahrung|devise/;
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
  if (snapshots)
    notes.push(
      'The amounts are read as running totals, so each claim must be listed once at every valuation, even when closed.',
    );
  return snapshots;
}

/** Warnings of currencies or kinds of transaction that are being added together. */
export function mixtures({ sheet, options }: Context, { header, headings, segments, keeps }: LongColumns): string[] {
  const rows = sheet.head
    .slice(header + 1, SAMPLE)
    .filter((row) => row.some(isAmount) && (!options.where || keeps(row)));
  return headings.flatMap((heading, c) => {
    if (!UNLIKE.test(keyOf(heading)) || segments.includes(c)) return [];
    const values = [...new Set(rows.map((row) => textOf(row[c])))].filter(Boolean);
    return values.length > 1
      ? `Rows of every "${heading}" are added together: ${listText(values)}. To keep them apart, segment or filter by that column.`
      : [];
  });
}
