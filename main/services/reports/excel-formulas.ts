import type { Worksheet } from 'exceljs';
import { sharedStyle, TYPEFACE } from './excel-sheets.ts';

/** A formula carries its result, for readers that do not calculate. */
export type Entry = number | string | null | { formula: string; result: number };

export const [AMOUNT, SMALL_AMOUNT, PERCENT, FACTOR] = ['#,##0', '#,##0.00', '0.00%', '0.0000'];
/** The custom of financial models: what may be typed over is blue. */
const TYPED = { ...TYPEFACE, color: { argb: 'FF0000FF' } };
const BOLD = { ...TYPEFACE, bold: true };

export const formula = (text: string, result: number): Entry => ({ formula: text, result });

export const amountFormat = (largest: number): string => (Math.abs(largest) >= 10_000 ? AMOUNT : SMALL_AMOUNT);

/** What a reference from another sheet starts with. */
export const prefixOf = ({ name }: Worksheet): string => `'${name.replaceAll("'", "''")}'!`;

/** A label, then entries from column B. Gives the row's number. */
export function addEntries(sheet: Worksheet, label: string, entries: Entry[], formats: string[], bold = false): number {
  const row = sheet.addRow([label]);
  entries.forEach((value, k) => {
    if (value === null) return;
    const font = bold ? BOLD : typeof value === 'number' ? TYPED : undefined;
    Object.assign(row.getCell(k + 2), { value, style: sharedStyle({ numFmt: formats[k], font }) });
  });
  if (bold) row.getCell(1).font = BOLD;
  return row.number;
}
