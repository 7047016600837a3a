import * as XLSX from '@e965/xlsx';
import { importFile } from '#main/foundation/import/import.ts';
import { scratch } from '#test/support.ts';

export const all = (content, options = {}, as = 'triangles') => importFile(scratch('table', content), { as }, options);

export const one = async (content, options) => (await all(content, options, 'triangle')).triangles[0].triangle;

export const VALUES = [[100, 150, 160], [110, 170], [120]];

export function workbook(sheets, date1904 = false) {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  return XLSX.write({ ...book, Workbook: { WBProps: { date1904 } } }, { type: 'buffer' });
}
