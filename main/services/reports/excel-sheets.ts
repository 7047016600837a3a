import ExcelJS, { type Cell as ExcelCell, type Style, type Workbook, type Worksheet } from 'exceljs';
import {
  type Cell,
  cellDetail,
  columnHeading,
  type Format,
  type Headline,
  type Table,
} from '#engine/foundation/exhibits/exhibit.ts';
import { ABSENT, amountScale, decimalsOf, figureRemarks, tableNotes } from '#engine/foundation/exhibits/format.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { writable } from './characters.ts';

const LONGEST_NAME = 31;
const LONGEST_TEXT = 32_000;
const TALLEST_ROW = 409;
const COLUMN_WIDTH = 16;
/** Excel reads _x0041_ as A. */
const ESCAPE = /_(?=x[\da-f]{4}_)/gi;
export const TYPEFACE = { name: 'Calibri', family: 2, size: 11 };

/** Excel's rules: 31 characters, none of \ / ? * [ ] :, no apostrophe at an end, not "History", and unique whatever the case. */
export function addSheet(workbook: Workbook, wanted: string): Worksheet {
  const clean = wanted.replace(/[\\/?*[\]:\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(ESCAPE, ' ');
  const taken = new Set(['history', ...workbook.worksheets.map(({ name }) => name.toLowerCase())]);
  for (let copy = 1; ; copy++) {
    const suffix = copy > 1 ? ` (${copy})` : '';
    const stem =
      clean
        .slice(0, LONGEST_NAME - suffix.length)
        .replace(/[\ud800-\udbff]$/u, '')
        .replace(/^['\s]+|['\s]+$/g, '') || 'Sheet';
    if (!taken.has((stem + suffix).toLowerCase())) {
      return workbook.addWorksheet(stem + suffix, {
        views: [{ showGridLines: false }],
        properties: { defaultColWidth: COLUMN_WIDTH },
        pageSetup: { orientation: 'landscape', fitToPage: true, fitToHeight: 0 },
      });
    }
  }
}

function cellText(text: string): string {
  const whole = writable(text).replace(ESCAPE, '_x005F_');
  if (whole.length <= LONGEST_TEXT) return whole;
  return `${whole.slice(0, LONGEST_TEXT).toWellFormed()}… (a cell holds no more: see the PDF or HTML report)`;
}

/** Makes all text fit for a cell. ExcelJS gives a styled cell no typeface, and a row with wrapped text no height. */
function finishSheet(sheet: Worksheet): void {
  sheet.eachRow((row) =>
    row.eachCell((cell, column) => {
      if (typeof cell.value === 'string') cell.value = cellText(cell.value);
      if (cell.font && !cell.font.name) cell.font = { ...TYPEFACE, ...cell.font };
      if (!cell.alignment?.wrapText || cell.isMerged) return;
      const room = 0.85 * (sheet.getColumn(column).width ?? COLUMN_WIDTH);
      const lines = sumBy(cell.text.split('\n'), ({ length }) => Math.max(1, Math.ceil(length / room)));
      row.height = Math.min(TALLEST_ROW, Math.max(row.height ?? 0, 15 * lines));
    }),
  );
}

export function numberFormat(format: Format, value: number, scale?: number, fixed?: number): string {
  if (format === 'text' || format === 'number')
    return Math.abs(value) >= 1000 ? (Number.isInteger(value) ? '#,##0' : '#,##0.00') : 'General';
  const decimals = fixed ?? decimalsOf(format, value, scale);
  return `${format === 'percent' ? '0' : '#,##0'}${decimals ? `.${'0'.repeat(decimals)}` : ''}${format === 'percent' ? '%' : ''}`;
}

const styles = new Map<string, Partial<Style>>();

/** ExcelJS renders each style object as XML to find its like, so equal styles must be one object. Never change it. */
export function sharedStyle(style: Partial<Style>): Partial<Style> {
  const key = JSON.stringify(style);
  if (!styles.has(key)) styles.set(key, style);
  return styles.get(key) ?? style;
}

/** Text is always stored as text, so that "=1+1" is never a formula. */
export function addText(sheet: Worksheet, texts: string[], font?: ExcelCell['font']): void {
  const row = sheet.addRow(texts);
  if (font) row.font = font;
}

export function addNote(sheet: Worksheet, note: string): void {
  addText(sheet, [note], { italic: true, color: { argb: 'FF55606E' } });
}

export function addHeadline(sheet: Worksheet, { figures }: Headline): void {
  for (const figure of figures) {
    const { label, value, format, decimals } = figure;
    const row = sheet.addRow([label, value ?? ABSENT, ...figureRemarks(figure)]);
    row.getCell(2).numFmt = numberFormat(format, Number(value), undefined, decimals);
  }
  sheet.getColumn(1).width = 32;
}

export function addHeadings(
  sheet: Worksheet,
  headings: string[],
  isText: (column: number) => boolean = (column) => column === 0,
): void {
  sheet.addRow(headings).eachCell((cell, column) => {
    cell.font = { bold: true };
    cell.fill = { type: 'pattern', pattern: 'solid', fgColor: { argb: 'FFEEF2F7' } };
    cell.alignment = { horizontal: isText(column - 1) ? 'left' : 'right', vertical: 'bottom', wrapText: true };
  });
}

export function addTable(sheet: Worksheet, table: Table): void {
  const scale = amountScale(table);
  addHeadings(sheet, table.columns.map(columnHeading), (c) => table.columns[c].format === 'text');
  const add = (cells: Cell[], bold: boolean, indent = 0): void => {
    const row = sheet.addRow([]);
    table.columns.forEach((column, c) => {
      const { value, format = column.format, decimals, muted, struck } = cellDetail(cells[c]);
      if (value === '') return;
      const cell = row.getCell(c + 1);
      cell.value = value ?? ABSENT;
      cell.style = sharedStyle({
        numFmt: typeof value === 'number' ? numberFormat(format, value, scale, decimals) : undefined,
        alignment: { horizontal: column.format === 'text' ? 'left' : 'right', indent: c === 0 ? indent : 0 },
        font: bold || muted || struck ? { ...TYPEFACE, bold, italic: muted, strike: struck } : undefined,
      });
    });
  };
  table.rows.forEach((row, r) => add(row, false, table.depths?.[r]));
  if (table.total) add(table.total, true);
  for (const note of tableNotes(table)) addNote(sheet, note);
  const longest = Math.max(0, ...table.rows.slice(0, 200).map((row) => String(cellDetail(row[0]).value).length));
  sheet.getColumn(1).width = Math.max(sheet.getColumn(1).width ?? COLUMN_WIDTH, Math.min(50, longest + 6));
}

export async function bytesOf(fill: (workbook: Workbook) => void): Promise<Uint8Array> {
  const workbook = new ExcelJS.Workbook();
  workbook.creator = 'Ballast';
  fill(workbook);
  workbook.eachSheet(finishSheet);
  // Its zip library encodes text in blocks, so about one surrogate pair in 16,000 is split and garbled.
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}
