import { columnLetters } from '#engine/foundation/notation/columns.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import { isYear, joinedPeriod, serialDate } from '../sheets/labels.ts';
import { type Cell, isAmount, keyOf, type Mend, mended, type Sheet, textOf } from '../sheets/sheet.ts';
import {
  isCalendarWord,
  isDevelopmentWord,
  isMeasureWord,
  isOriginWord,
  isPaymentWord,
  isTotalWord,
  isValuationWord,
} from '../sheets/words.ts';
import { NO_HEADER } from './header.ts';

// The ways in which a long table is written short. Each is undone as the rows are read, and every cell keeps its place.

const SAMPLE_ROWS = 2000;

interface Table {
  header: number;
  headings: string[];
  rows: Cell[][];
}

interface Finding {
  mend: Mend;
  says?: string;
}

/** R leaves the column of row names without a heading. */
function rowNames({ header, headings, rows }: Table): Finding | undefined {
  const names = rows.map(([name]) => textOf(name));
  if (
    rows.length < 2 ||
    rows.some(({ length }) => length !== headings.length + 1) ||
    new Set(names).size < names.length
  )
    return undefined;
  if (!rows.some((row) => textOf(row.at(-1))) || !names.every((name) => /^\d{1,7}$/.test(name) && !isYear(name)))
    return undefined;
  return { mend: () => (row, r) => (r === header ? ['', ...row] : row) };
}

/** Notes or a summary beyond an empty column are no part of the table. */
function sideNotes({ headings, rows }: Table): Finding | undefined {
  const start = headings.findIndex(Boolean);
  const gap =
    range(headings.length + 1).find((c) => c > start + 2 && !headings[c] && !rows.some((row) => textOf(row[c]))) ??
    Infinity;
  const beyond = rows.filter((row) => row.slice(gap).some(textOf)).length;
  if (beyond > 0.7 * rows.length || (beyond === 0 && !headings.slice(gap).some(Boolean))) return undefined;
  return {
    mend: () => (row) => row.slice(0, gap),
    says: `what stands beyond the empty column ${columnLetters(gap)} is set aside`,
  };
}

/** A pivot table or merged cells write a label once for all its rows. */
function writtenOnce({ header, headings, rows }: Table): Finding | undefined {
  const full = headings.findIndex(
    (heading, c) => heading && rows.filter((row) => textOf(row[c])).length > 0.9 * rows.length,
  );
  const columns = range(Math.max(0, full)).filter((c) => {
    const written = rows.map((row) => textOf(row[c]));
    const isRepeated = written.some((text, k) => text && text === written[k - 1] && !textOf(rows[k][c - 1]));
    return (
      headings[c] &&
      written[0] &&
      written.filter((text) => !text).length >= 0.25 * rows.length &&
      !isRepeated &&
      !(isMeasureWord(headings[c]) && !isOriginWord(headings[c]) && !/claim|number/i.test(headings[c]))
    );
  });
  if (columns.length === 0) return undefined;
  const mend: Mend = () => {
    const above: Cell[] = [];
    return (row, r) => {
      if (r <= header || !textOf(row[full]) || row.some(isTotalWord)) return row;
      return row.map((cell, c) => (columns.includes(c) ? (above[c] = textOf(cell) ? cell : (above[c] ?? '')) : cell));
    };
  };
  return { mend, says: 'a label that is written once stands for the rows under it' };
}

function serialDates({ header, headings, rows }: Table): Finding | undefined {
  const isDated = (heading: string): boolean =>
    /date|dt$|datum|fecha|^data|tag$/.test(keyOf(heading).replace(/todate|update/, '')) ||
    (!isMeasureWord(heading) &&
      [isOriginWord, isValuationWord, isCalendarWord, isDevelopmentWord].some((says) => says(heading)));
  const columns = range(headings.length).filter((c) => {
    const cells = rows.map((row) => row[c]).filter((cell) => textOf(cell) && cell !== 0 && cell !== '0');
    const serials = cells.filter(serialDate);
    // 20231 is a quarter.
    return (
      isDated(headings[c]) &&
      serials.length > 0 &&
      cells.filter(isAmount).length < 1.05 * serials.length &&
      !serials.every((cell) => /^20\d\d[1-4]$/.test(String(cell)))
    );
  });
  if (columns.length === 0) return undefined;
  const mend: Mend = () => {
    const dates = new Map<Cell, Cell>();
    const dateOf = (cell: Cell): Cell => {
      const date = dates.get(cell) ?? serialDate(cell) ?? cell;
      if (dates.size < 50_000) dates.set(cell, date);
      return date;
    };
    return (row, r) => (r > header ? row.map((cell, c) => (columns.includes(c) ? dateOf(cell) : cell)) : row);
  };
  return { mend, says: 'the dates are Excel’s day numbers, counted from 1900' };
}

const isOfValuation = (heading: string): boolean =>
  !/^months?$/i.test(heading) &&
  [isDevelopmentWord, isValuationWord, isCalendarWord, isPaymentWord].some((says) => says(heading));

/** A year and its quarter or month in two columns become one period, in the year's. */
function yearsAndParts({ header, headings, rows }: Table): Finding | undefined {
  const joined = (row: Cell[], [year, part]: number[]): string | undefined =>
    joinedPeriod(row[year], row[part], headings[part]);
  const stemOf = (c: number): string =>
    keyOf(headings[c]).replace(
      /year|yr|jahr|annee|quarter|qtr|quartal|month|mth|monat|mois|trimestre|half|[yqm]$/g,
      '',
    );
  const pairs: number[][] = [];
  for (const part of range(headings.length)) {
    const fitting = range(headings.length).filter(
      (year) =>
        isYear(rows[0][year]) &&
        !pairs.flat().includes(year) &&
        rows.filter((row) => joined(row, [year, part])).length > 0.9 * rows.length,
    );
    const year =
      fitting.find((own) => stemOf(own) === stemOf(part)) ??
      fitting.find(
        (own) => own === part - 1 && (!stemOf(part) || isOfValuation(headings[own]) === isOfValuation(headings[part])),
      );
    if (year !== undefined) pairs.push([year, part]);
  }
  // Alone beside a year and an amount, a quarter is the development.
  if (pairs.length === 0 || headings.filter(Boolean).length - pairs.length < 3) return undefined;
  const mend: Mend = () => (row, r) => {
    if (r < header) return row;
    const next = [...row];
    for (const pair of pairs) {
      const period = r === header ? row[pair[0]] : joined(row, pair);
      if (period) [next[pair[0]], next[pair[1]]] = [period, ''];
    }
    return next;
  };
  return { mend, says: 'a year and its part in two columns are one period' };
}

/** The table written out in full, and what that took. */
export function writtenOut(
  given: Sheet,
  header: number,
  keeps: (heading: string) => boolean,
): { sheet: Sheet; reasons: string[] } {
  let sheet = given;
  const reasons: string[] = [];
  for (const find of header === NO_HEADER ? [] : [rowNames, sideNotes, writtenOnce, serialDates, yearsAndParts]) {
    const rows = sheet.head
      .slice(header + 1, header + 1 + SAMPLE_ROWS)
      .filter(
        (row) => row.filter((cell) => cell !== '').length > 1 && !row.some((cell) => /total/i.test(String(cell))),
      );
    const headings = sheet.head[header].map(textOf);
    const found = rows.length > 0 && find({ header, headings, rows });
    const next = found && mended(sheet, found.mend);
    // A column that the user has named stays as it is.
    if (!next || headings.some((heading) => keeps(heading) && !next.head[header].map(textOf).includes(heading)))
      continue;
    sheet = next;
    if (found.says) reasons.push(found.says);
  }
  return { sheet, reasons };
}
