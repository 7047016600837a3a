import { columnLetters } from '#engine/foundation/notation/columns.ts';
import { unitIn } from '#engine/foundation/notation/periods.ts';
import { largest, range } from '#engine/foundation/numerics/arrays.ts';
import { firstFigureRow } from '../forms/tables.ts';
import { roughReader } from '../sheets/conventions.ts';
import { type Cell, isAmount, isFigure, type Sheet, textOf } from '../sheets/sheet.ts';
import { sign, strongest, type Weighed } from '../sheets/weighing.ts';
import { isRateWord } from '../sheets/words.ts';

// Finds the maturities of a table of yield curves, down its side or along its top.

export type Place = [row: number, column: number];

export interface Maturity {
  value: number;
  /** In months, where the label says. */
  unit?: number;
}

/** One curve of the table. */
export interface Series {
  name: string;
  /** Its headings, from the top. */
  words: string[];
  places: Place[];
}

export interface CurveTable extends Weighed {
  maturities: Maturity[];
  /** Absent from a bare list of rates. */
  labels?: Place[];
  heading: string;
  series: Series[];
  /** The names of the curves that are stacked one after another, each with its own maturities. */
  blocks: string[];
}

/** How many rows and columns from the corner maturities are looked for. */
const REACH = 30;
const MATURITY = /matur|term|tenor|laufzeit|echeance|échéance|durata|plazo|duration|^t$|^years?$|^months?$/i;

function maturityOf(cell: Cell | undefined): Maturity | undefined {
  const text = textOf(cell).toLowerCase();
  const [, before, digits, after] = /^([\p{L} _.]*?)(\d{1,4}(?:[.,]\d+)?)[ _-]?(\p{L}*)\.?$/u.exec(text) ?? [];
  if (!digits) return undefined;
  const value = Number(digits.replace(',', '.'));
  const words = `${before.replace(/[_.]/g, ' ')} ${after}`.trim();
  const unit = /^(w|wk|weeks?)$/.test(after)
    ? 12 / 52
    : /^(j|a|ans?)$/.test(after)
      ? 12
      : (unitIn(after) ?? unitIn(words));
  return value <= 1800 && (unit !== undefined || !after) ? { value, unit } : undefined;
}

export function areDiscountFactors(values: number[]): boolean {
  const falls = values.every((value, k) => value > 0 && value <= (values[k - 1] ?? 2) + 0.01);
  return values.length > 2 && values[0] > 0.9 && values[0] < 1.02 && falls && values[values.length - 1] < values[0];
}

const monthsOf = ({ value, unit = 12 }: Maturity): number => value * unit;

/** The runs of rising maturities in one line of cells, as positions. Empty cells are passed over. */
function risingRuns(cells: (Cell | undefined)[]): number[][] {
  const runs: number[][] = [];
  let previous = Infinity;
  cells.forEach((cell, k) => {
    if (!textOf(cell)) return;
    const maturity = maturityOf(cell);
    const months = maturity ? monthsOf(maturity) : Infinity;
    if (maturity && months > previous) runs.at(-1)?.push(k);
    else if (maturity) runs.push([k]);
    previous = months;
  });
  const longest = largest(runs.map(({ length }) => length));
  return runs.filter((run) => run.length >= Math.min(3, longest) && (maturityOf(cells[run[0]])?.value ?? 0) <= 12);
}

function tableAlong(
  sheet: Sheet,
  line: number,
  across: boolean,
  size: { length: number; lines: number },
  block: number,
): CurveTable | undefined {
  const place = (own: number, k: number): Place => (across ? [own, k] : [k, own]);
  const at = ([r, c]: Place): Cell | undefined => sheet.head[r]?.[c];
  const runs = risingRuns(range(size.length).map((k) => at(place(line, k))));
  const run = runs[Math.min(block, runs.length) - 1] ?? [];
  const maturities = run.flatMap((k) => maturityOf(at(place(line, k))) ?? []);
  if (across && run.length < 2) return undefined;
  // Rates rise too, but maturities reach a whole year.
  if (!maturities.some((own) => own.value >= 1 && Number.isInteger(own.value))) return undefined;
  const wordsOf = (own: number): string[] =>
    range(runs[0][0])
      .map((k) => at(place(own, k)))
      .filter((cell) => textOf(cell) && (across || !isAmount(cell)))
      .map(textOf);
  const heading = wordsOf(line).at(-1) ?? '';
  const isLast =
    MATURITY.test(heading) && !range(size.lines).some((own) => own > line && isFigure(at(place(own, run[0]))));
  const series = range(size.lines)
    .filter((own) => (isLast ? own < line : own > line) && run.slice(0, 200).some((k) => isFigure(at(place(own, k)))))
    .map((own): Series => {
      const words = wordsOf(own);
      return {
        name: words[0] ?? (across ? `Row ${own + 1}` : `Column ${columnLetters(own)}`),
        words,
        places: run.map((k) => place(own, k)),
      };
    });
  if (series.length === 0) return undefined;
  const rough = roughReader(sheet);
  const rates = series[0].places.map((own) => rough(at(own)));
  const known = rates.filter((rate) => rate !== null);
  const nameOf = ([k]: number[]): string =>
    range(size.lines)
      .map((own) => at(place(own, k)))
      .filter((cell) => textOf(cell) && !isFigure(cell) && !maturityOf(cell))
      .join(' ') || `From ${across ? `column ${columnLetters(k)}` : `row ${k + 1}`}`;
  const blocks = runs.map(nameOf);
  const isFlat = known.length > 9 && new Set(known.slice(0, 10)).size === 1;
  const evidence = [
    ...sign(true, run.length > 1 ? 2 : 1, `the maturities run ${across ? 'along the top' : 'down the side'}`),
    ...sign(MATURITY.test(heading), 1, `they are headed "${heading}"`),
    ...sign([sheet.name, heading, ...series[0].words].some(isRateWord), 1, 'the headings speak of rates'),
    ...sign(known.every((rate) => Math.abs(rate) < 0.25) && known.some(Boolean), 1, ''),
    ...sign(run.length > 4 && maturities.every(({ value }) => Number.isInteger(value * 4)), 1, ''),
    ...sign(areDiscountFactors(known), 1, ''),
    ...sign(
      known.some((rate) => Math.abs(rate) > 2000),
      -3,
      '',
    ),
    // EIOPA's stressed sheets hold formulas that were stored before their inputs.
    ...sign(isFlat && series.length > 1 && series.every(({ words }) => words.length === 0), -4, ''),
    ...sign(!across, 0.5, ''),
    ...sign(true, Math.min(run.length, 40) / 100 - line / 1000, ''),
  ];
  return { maturities, labels: run.map((k) => place(line, k)), heading, series, evidence, blocks };
}

/** A single column of rates, for years 1, 2, 3… */
function bareList(sheet: Sheet): CurveTable | undefined {
  const { head } = sheet;
  const [first, last] = [firstFigureRow(sheet), head.findLastIndex((row) => row.some(isAmount))];
  const rows = range(last + 1).filter((r) => r >= first && head[r].some(textOf));
  if (rows.length === 0 || rows.some((r) => head[r].filter(textOf).length > 1)) return undefined;
  const [column, rough] = [head[last].findIndex(textOf), roughReader(sheet)];
  const words = head
    .slice(0, first)
    .map((row) => textOf(row[column]))
    .filter(Boolean);
  const series = [
    { name: words[0] ?? `Column ${columnLetters(column)}`, words, places: rows.map((r): Place => [r, column]) },
  ];
  const evidence = [
    ...sign(true, 2, 'there is one column of rates'),
    ...sign(words.some(isRateWord) || rows.every((r) => Math.abs(rough(head[r][column]) ?? 1) < 0.25), 2, ''),
  ];
  return { maturities: rows.map((_, k) => ({ value: k + 1, unit: 12 })), heading: '', series, evidence, blocks: [] };
}

export function curveTableOf(sheet: Sheet, block = 1): CurveTable | undefined {
  const [height, width] = [
    Math.min(sheet.head.length, 5000),
    Math.max(0, largest(sheet.head.slice(0, 2000).map(({ length }) => length))),
  ];
  const tables = [
    ...range(Math.min(width, REACH)).map((c) => tableAlong(sheet, c, false, { length: height, lines: width }, block)),
    ...range(Math.min(height, REACH)).map((r) => tableAlong(sheet, r, true, { length: width, lines: height }, block)),
  ];
  return strongest(tables.filter((own) => own !== undefined)) ?? bareList(sheet);
}
