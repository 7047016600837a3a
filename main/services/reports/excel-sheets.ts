import type { Cell as ExcelCell, Workbook, Worksheet } from 'exceljs';
import { type Cell, cellDetail, columnHeading, type Format, type Table } from '#engine/foundation/exhibits/exhibit.ts';
import { ABSENT, amountScale, decimalsOf, tableNotes } from '#engine/foundation/exhibits/format.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';

const LONGEST_NAME = 31;
const LONGEST_TEXT = 32_000;
const TALLEST_ROW = 409;
const COLUMN_WIDTH = 16;
const TYPEFACE = { name: 'Calibri', family: 2, size: 11 };

/** Excel's rules: 31 characters, none of \ / ? * [ ] :, no apostrophe at an end, not "History", and unique whatever the case. */
export function addSheet(workbook: Workbook, wanted: string): Worksheet {
  const clean = wanted.replace(/[\\/?*[\]:\p{Cc}]/gu, ' ');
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

/** ExcelJS gives a styled cell no typeface, and a row with wrapped text no height. */
export function finishSheet(sheet: Worksheet): void {
  sheet.eachRow((row) =>
    row.eachCell((cell, column) => {
      if (cell.font) cell.font = { ...TYPEFACE, ...cell.font };
      if (!cell.alignment?.wrapText) return;
      const room = 0.85 * (sheet.getColumn(column).width ?? COLUMN_WIDTH);
      const lines = sumBy(cell.text.split('\n'), ({ length }) => Math.max(1, Math.ceil(length / room)));
      row.height = Math.min(TALLEST_ROW, Math.max(row.height ?? 0, 15 * lines));
    }),
  );
}

export function numberFormat(format: Format, value: number, scale?: number): string {
  if (format === 'text' || format === 'number')
    return Math.abs(value) >= 1000 ? (Number.isInteger(value) ? '#,##0' : '#,##0.00') : 'General';
  const decimals = decimalsOf(format, value, scale);
  return `${format === 'percent' ? '0' : '#,##0'}${decimals ? `.${'0'.repeat(decimals)}` : ''}${format === 'percent' ? '%' : ''}`;
}

/** Text is always stored as text, so that "=1+1" is never a formula. */
export function addText(sheet: Worksheet, texts: string[], font?: ExcelCell['font']): void {
  const row = sheet.addRow(texts.map((text) => text.slice(0, LONGEST_TEXT)));
  if (font) row.font = font;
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
      const { value, format = column.format, muted, struck } = cellDetail(cells[c]);
      if (value === '') return;
      const cell = row.getCell(c + 1);
      cell.value = typeof value === 'string' ? value.slice(0, LONGEST_TEXT) : (value ?? ABSENT);
      if (typeof value === 'number') cell.numFmt = numberFormat(format, value, scale);
      cell.alignment = { horizontal: column.format === 'text' ? 'left' : 'right', indent: c === 0 ? indent : 0 };
      if (bold || muted || struck) cell.font = { bold, italic: muted, strike: struck };
    });
  };
  table.rows.forEach((row, r) => add(row, false, table.depths?.[r]));
  if (table.total) add(table.total, true);
  for (const note of tableNotes(table)) addText(sheet, [note], { italic: true, color: { argb: 'FF55606E' } });
  const longest = Math.max(0, ...table.rows.slice(0, 200).map((row) => String(cellDetail(row[0]).value).length));
  sheet.getColumn(1).width = Math.max(sheet.getColumn(1).width ?? COLUMN_WIDTH, Math.min(50, longest + 6));
}
