import type { Curve } from '#engine/foundation/curves/schema.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { columnLetters } from '#engine/foundation/notation/columns.ts';
import { parseAge } from '#engine/foundation/notation/periods.ts';
import { largest, range } from '#engine/foundation/numerics/arrays.ts';
import { isAmount } from './blocks.ts';
import { numberReader } from './conventions.ts';
import { Question } from './options.ts';
import type { Context } from './reading.ts';
import { keyOf, refuseCell, type Sheet, textOf } from './sheet.ts';
import { asRate, checkUnbroken, firstFigureRow } from './tables.ts';

/** No risk-free curve is this high, so bare numbers above it may be in per cent. */
const PLAUSIBLE = 0.25;

interface Maturities {
  column?: number;
  rows: number[];
}

/** The column that counts 1, 2, 3…, found by its content, since EIOPA's rows move between editions. */
export function maturitiesOf(sheet: Sheet): Maturities | undefined {
  const { head } = sheet;
  const years = (r: number, c: number): number | undefined => parseAge(head[r]?.[c])?.value;
  for (const [r, row] of head.slice(0, 100).entries()) {
    const column = range(Math.min(row.length, 5)).find(
      (c) =>
        years(r, c) === 1 &&
        [row, head[r + 1] ?? []].some((cells) => cells.slice(c + 1).some(isAmount)) &&
        (years(r + 1, c) ?? 2) > 1 &&
        (r + 1 < head.length ? years(r + 1, c) !== undefined || !head[r + 1].some(isAmount) : true),
    );
    if (column === undefined) continue;
    const rows = range(head.length - r)
      .map((k) => r + k)
      .filter((below) => years(below, column) !== undefined);
    return { column, rows };
  }
  const [first, last] = [firstFigureRow(sheet), head.findLastIndex((row) => row.some(isAmount))];
  const rows = range(last + 1).filter((r) => r >= first && head[r].some(textOf));
  return rows.length && rows.every((r) => head[r].filter(textOf).length === 1) ? { rows } : undefined;
}

/** EIOPA's monthly workbook, or any table of maturities and spot rates. */
export function readCurve(context: Context): Curve {
  const { sheet, options, trace } = context;
  const { head } = sheet;
  const { column: side = -1, rows } =
    maturitiesOf(sheet) ??
    refuse([], 'no yield curve was found. Expected maturities 1, 2, 3… with a spot rate beside each');
  const gap = rows.find((r, k) => side >= 0 && parseAge(head[r][side])?.value !== k + 1);
  if (gap !== undefined)
    refuseCell(
      sheet,
      gap,
      side,
      head[gap][side],
      `should be maturity ${rows.indexOf(gap) + 1}: a curve needs every whole year`,
    );
  const columns = range(largest(rows.map((r) => head[r].length))).filter(
    (c) => c > side && rows.some((r) => isAmount(head[r][c])),
  );
  if (side < 0) checkUnbroken(sheet, rows, columns[0]);
  const words = (c: number): string[] =>
    head
      .slice(0, rows[0])
      .map((row) => row[c])
      .filter((cell) => textOf(cell) && !isAmount(cell))
      .map(textOf);
  const names = columns.map((c) => words(c)[0] ?? `Column ${columnLetters(c)}`);
  trace.headings = names;
  if (options.curve === undefined && columns.length > 1)
    throw new Question('curve', `The sheet holds ${columns.length} curves.`, names);
  const c =
    columns[options.curve === undefined ? 0 : names.findIndex((name) => keyOf(name) === keyOf(options.curve))] ??
    refuse([], `there is no curve "${options.curve}"; there are ${listText(names, 10)}`);
  const span: [number, number] = [rows[0], rows[rows.length - 1]];
  trace.found.curve = names[columns.indexOf(c)];
  trace.marks.push({ role: 'value', rows: span, columns: [c] }, { role: 'development', rows: span, columns: [side] });

  const read = numberReader(context, () => (visit) => void rows.some((r) => visit(head[r][c], r, c)));
  const used = rows.slice(0, rows.findLastIndex((r) => textOf(head[r][c])) + 1);
  const percent =
    options.percent ??
    (words(c).some((word) => word.includes('%')) && used.every((r) => typeof head[r][c] === 'string')
      ? true
      : undefined);
  const spotRates = used.map((r) =>
    asRate(
      read(head[r][c], r, c) ?? refuseCell(sheet, r, c, head[r][c], 'is blank, and a curve needs every whole year'),
      head[r][c],
      percent ?? false,
    ),
  );
  const high = spotRates.findIndex((rate, k) => Math.abs(rate) > PLAUSIBLE && !String(head[used[k]][c]).includes('%'));
  if (high >= 0 && percent === undefined) {
    throw new Question('percent', `Is the rate ${spotRates[high]} in per cent?`, [
      { label: 'In per cent', value: true },
      { label: 'A fraction', value: false },
    ]);
  }
  return { spotRates, source: [sheet.name, ...words(c).slice(0, 2)].filter(Boolean).join(', ') };
}
