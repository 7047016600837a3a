import { listText } from '#engine/foundation/exhibits/format.ts';
import { isAmount } from './blocks.ts';
import type { LongColumns } from './long-columns.ts';
import { Question } from './options.ts';
import type { Context } from './reading.ts';
import { keyOf, textOf } from './sheet.ts';

const RUNNING = /cumul|kumul|todate|^itd|itd$|running/;
const SNAPSHOT_DATE = /valuation|eval|asof|asat|snapshot|stichtag/;
const UNLIKE = /type$|^kind$|^movement$|currency|^ccy$|^curr$|wahrung|devise/;
const SAMPLE = 10_000;

/** Whether each row is a claim's running total at a valuation. Added up as transactions, those would count many times. */
export function areSnapshots({ options, notes }: Context, { headings, measures, development }: LongColumns): boolean {
  const running = measures.length > 0 && measures.every((c) => RUNNING.test(keyOf(headings[c])));
  const hinted = measures.some((c) => RUNNING.test(keyOf(headings[c])));
  const valued = SNAPSHOT_DATE.test(keyOf(headings[development]));
  if (options.incremental === undefined && (hinted || valued) && !(running && valued)) {
    throw new Question('incremental', 'Is each amount a movement, or the claim’s running total at that date?', [
      { label: 'Movements', value: true },
      { label: 'Running totals', value: false },
    ]);
  }
  const snapshots = !(options.incremental ?? !running);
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
