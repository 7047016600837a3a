import { isBoundary, parseWhen } from '#engine/foundation/notation/periods.ts';
import { largest, range } from '#engine/foundation/numerics/arrays.ts';
import { isYear, joinedPeriod, roughMonth, serialDate } from '../sheets/labels.ts';
import { type Cell, type Sheet, sheetOf, textOf } from '../sheets/sheet.ts';
import { isDevelopmentWord } from '../sheets/words.ts';

// Labels that mean something only with their neighbours are spelled out, each in its own cell.

/** A row or a column. */
interface Line {
  length: number;
  at(k: number): Cell | undefined;
  put(k: number, cell: Cell): void;
}

function linesOf(rows: Cell[][]): Line[][] {
  const width = Math.max(0, largest(rows.map(({ length }) => length)));
  const put = (r: number, c: number, cell: Cell): void => {
    while (rows[r].length < c) rows[r].push('');
    rows[r][c] = cell;
  };
  return [
    range(width).map((c) => ({ length: rows.length, at: (r) => rows[r]?.[c], put: (r, cell) => put(r, c, cell) })),
    rows.map((row, r) => ({ length: row.length, at: (c) => row[c], put: (c, cell) => put(r, c, cell) })),
  ];
}

/** Replaces each run of at least `least` cells that become periods at one steady step. Gives the runs. */
function respell(line: Line, least: number, spell: (k: number, start: number) => string | undefined): number[][] {
  const runs: number[][] = [];
  for (let start = 0; start < line.length; start++) {
    const labels: string[] = [];
    for (let label = spell(start, start); label; label = spell(start + labels.length, start)) labels.push(label);
    if (labels.length < least) continue;
    const months = labels.map((label) => roughMonth(label) ?? NaN);
    const step = months[1] - months[0];
    // The last valuation may come early.
    const isSteady = months
      .slice(1)
      .every((month, k) => month - months[k] === step || (k > 1 && k === months.length - 2));
    if (isSteady && [1, 3, 6, 12].includes(Math.abs(step))) {
      labels.forEach((label, k) => line.put(start + k, label));
      runs.push(labels.map((_, k) => start + k));
    }
    start += labels.length - 1;
  }
  return runs;
}

function monthEndSerial(cell: Cell | undefined): string | undefined {
  const date = serialDate(cell);
  const when = date && parseWhen(date, 'ymd');
  return when && isBoundary(when) ? date : undefined;
}

/** A year in one line, perhaps written once, and its quarters or months in the next. */
function joinYears(years: Line, parts: Line): void {
  let year: Cell | undefined;
  const runs = respell(parts, 2, (k, start) => {
    if (k === start || textOf(years.at(k))) year = years.at(k);
    const heading = parts.at(start - 1);
    return isYear(year) && !isDevelopmentWord(textOf(heading).replace(/^month$/i, ''))
      ? joinedPeriod(year, parts.at(k), heading)
      : undefined;
  });
  for (const run of runs) for (const k of [run[0] - 1, ...run]) if (years.at(k)) years.put(k, '');
}

/** "t" before "t+1" is "t+0", and "N" beside "N-1" is "N-0". */
function numberBareWords(line: Line): void {
  for (let k = 0; k < line.length; k++) {
    const cell = line.at(k);
    const match = typeof cell === 'string' && /^(\p{L}[\p{L} ]{0,15}?) ?([+−–-]) ?1$/u.exec(cell.trim());
    if (!match) continue;
    // Above "AY-1", the word is a heading.
    const places = match[2] === '+' ? [k - 1] : match[1].length === 1 ? [k + 1, k - 1] : [k + 1];
    const bare = places.find((other) => textOf(line.at(other)).toLowerCase() === match[1].toLowerCase());
    if (bare !== undefined) line.put(bare, `${match[1]}${match[2] === '+' ? '+' : '-'}0`);
  }
}

/** Without the cell codes of Solvency II templates, and the dotted leaders of Schedule P. */
function plain(cell: Cell): Cell {
  if (typeof cell !== 'string' || !/^[RCZ]\d|\.\./.test(cell)) return cell;
  return /^[RCZ]\d{4}$/.test(cell.trim()) ? '' : cell.replace(/^[\s.]{2,}(?=\S)(?<=\.\.\s*)|\s*\.{2,}[\s.]*$/g, '');
}

export function withPlainLabels(sheet: Sheet): Sheet {
  const rows = sheet.head.map((row) => row.map(plain));
  for (const lines of linesOf(rows)) {
    lines.forEach((line, k) => {
      // Schedule P numbers its rows: "2. 2019".
      respell(line, 2, (at) => /^\s*\d\d?[.)]? +((?:19|20)\d\d)\s*$/.exec(String(line.at(at)))?.[1]);
      respell(line, 3, (at) => monthEndSerial(line.at(at)));
      numberBareWords(line);
      for (const other of [lines[k + 1], lines[k - 1]]) if (other) joinYears(line, other);
    });
  }
  return { ...sheet, ...sheetOf(sheet.name, rows, sheet.hidden) };
}
