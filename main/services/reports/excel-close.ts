import type { Workbook, Worksheet } from 'exceljs';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import type { Close } from '#engine/subjects/close/close.ts';
import { bookedReserves } from '#engine/subjects/close/movement.ts';
import type { Booked, CloseInput, CloseLine } from '#engine/subjects/close/schema.ts';
import type { ReserveInput } from '#engine/subjects/reserving/review/schema.ts';
import { addEntries, amountFormat, type Entry, formula, PERCENT, prefixOf } from './excel-formulas.ts';
import { addLiveSelection, type Outstanding } from './excel-selection.ts';
import { addHeadings, addSheet, addText } from './excel-sheets.ts';

type Side = 'gross' | 'ceded';
/** Decides whether a review has a sheet of formulas, or stands as values. */
export type Rationing = (review: ReserveInput) => boolean;

/** The first line's, below the headings of the total's sheet. */
const FIRST_ROW = 5;

/** As the close reviews it: a triangle with a calendar is at the close's date. */
function reviewOf(line: CloseLine, side: Side, { valuationDate, currency }: CloseInput): ReserveInput | undefined {
  const given = line[side];
  if (!given?.triangle) return undefined;
  const dated = (triangle: Triangle): Triangle => (triangle.firstPeriod ? { ...triangle, valuationDate } : triangle);
  return {
    ...given,
    kind: 'reserve',
    currency: line.currency ?? (line.rate ? undefined : currency),
    triangle: dated(given.triangle),
    incurred: given.incurred && { ...given.incurred, triangle: dated(given.incurred.triangle) },
  };
}

/** One line's origins, in its own currency. Gives its gross and ceded sums. */
function addOrigins(
  sheet: Worksheet,
  given: CloseLine,
  booked: Booked,
  live: Partial<Record<Side, Outstanding>>,
  shareCell: string,
  amount: string,
): { sums: Entry[]; values: number[] } {
  const stored = { gross: bookedReserves(booked.gross), ceded: booked.ceded && bookedReserves(booked.ceded) };
  const amountOf = (side: Side, origin: string): { entry: Entry; value: number } => {
    const linked = live[side]?.get(origin);
    const value = linked?.value ?? stored[side]?.get(origin) ?? 0;
    return { entry: linked ? formula(linked.cell, value) : value, value };
  };
  const first = sheet.rowCount + 1;
  const rows = booked.gross.origins.map(({ origin }, i) => {
    const [r, gross] = [first + i, amountOf('gross', origin)];
    const own = given.ceded?.ratios?.find((row) => row.origin === origin)?.ratio;
    const ratio = own ?? given.ceded?.share ?? 0;
    const byTriangle = given.ceded?.triangle && amountOf('ceded', origin);
    const ceded = byTriangle ?? { entry: formula(`C${r}*D${r}`, ratio * gross.value), value: ratio * gross.value };
    const share = byTriangle ? null : (own ?? formula(`N(${shareCell})`, ratio));
    addEntries(sheet, given.name, [origin, gross.entry, share, ceded.entry], ['General', amount, PERCENT, amount]);
    return [gross.value, ceded.value];
  });
  const values = [0, 1].map((k) => sumBy(rows, (row) => row[k]));
  const sumOf = (c: string, k: number): Entry =>
    formula(`SUM(${prefixOf(sheet)}${c}${first}:${c}${sheet.rowCount})`, values[k]);
  return { sums: ['C', 'E'].map(sumOf), values };
}

/** A close's total in live formulas: each line's origins, their ceded shares, and the exchange rates. */
export function addLiveClose(book: Workbook, input: CloseInput, close: Close, prefix: string, isLive: Rationing): void {
  const [sheet, origins] = ['Total formulas', 'Origin formulas'].map((name) => addSheet(book, prefix + name));
  const amount = amountFormat(close.total.gross.reserve);
  addText(sheet, ['The total in formulas'], { bold: true, size: 14 });
  addText(sheet, [
    `In whole amounts of ${input.currency ?? 'the reporting currency'}. Blue figures may be typed over.`,
  ]);
  sheet.addRow([]);
  const own = ['Gross', 'Ceded'].map((side) => `${side}, in the line’s currency`);
  addHeadings(sheet, ['Line', 'Currency', 'Rate', 'Ceded share', ...own, 'Gross', 'Ceded', 'Net'], (c) => c < 2);
  addText(origins, ['Outstanding amounts by origin, in each line’s currency'], { bold: true, size: 14 });
  addText(origins, ['A blue amount is the stored one. The Excel report of a line’s own review has its formulas.']);
  addHeadings(origins, ['Line', 'Origin', 'Gross', 'Ceded share', 'Ceded'], (c) => c < 2);
  for (const each of [sheet, origins]) each.getColumn(1).width = 30;
  const formats = ['General', '0.000000', PERCENT, ...Array<string>(5).fill(amount)];

  const reported = input.lines.map((given, l) => {
    const [r, line] = [FIRST_ROW + l, close.lines[l]];
    const liveSide = (side: Side): Outstanding | undefined => {
      const review = reviewOf({ ...given, currency: line.currency }, side, input);
      if (!review || !isLive(review)) return undefined;
      const name = side === 'gross' ? line.name : `${line.name}, ceded`;
      return addLiveSelection(
        addSheet(book, `${prefix}Formulas, ${name}`),
        review,
        name,
        line[side].reserve / line.rate,
      );
    };
    const live = { gross: liveSide('gross'), ceded: liveSide('ceded') };
    const { sums, values } = addOrigins(origins, given, close.basis.booked[l], live, `${prefixOf(sheet)}D${r}`, amount);
    const [gross, ceded] = values.map((value) => line.rate * value);
    const converted = [
      formula(`C${r}*E${r}`, gross),
      formula(`C${r}*F${r}`, ceded),
      formula(`G${r}-H${r}`, gross - ceded),
    ];
    const terms = [line.currency ?? input.currency ?? null, line.rate, given.ceded?.share ?? null];
    addEntries(sheet, line.name, [...terms, ...sums, ...converted], formats);
    return [gross, ceded, gross - ceded];
  });

  const blanks = Array<Entry>(5).fill(null);
  const totals = [0, 1, 2].map((k) => sumBy(reported, (row) => row[k]));
  const stored = [close.total.gross, close.total.ceded, close.total.net].map(({ reserve }) => reserve);
  const sums = [...'GHI'].map((c, k) => formula(`SUM(${c}${FIRST_ROW}:${c}${sheet.rowCount})`, totals[k]));
  const total = addEntries(sheet, 'Total', [...blanks, ...sums], formats, true);
  addEntries(sheet, 'In the stored run', [...blanks, ...stored], formats);
  const gaps = [...'GHI'].map((c, k) => formula(`${c}${total}-${c}${total + 1}`, totals[k] - stored[k]));
  addEntries(sheet, 'Difference', [...blanks, ...gaps], formats);
}
