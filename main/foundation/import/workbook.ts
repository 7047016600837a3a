import * as XLSX from '@e965/xlsx';
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { InputError, messageOf, refuse } from '#engine/foundation/documents/input-error.ts';
import { checkLimit } from './limits.ts';
import { type Cell, sheetOf, type Source } from './sheet.ts';

const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};
const SLICE = 1 << 14;

/** Counts what really comes out, since an archive can lie about its sizes. Gives the names inside. */
function checkUnpackedSize(archive: Uint8Array): string[] {
  const names: string[] = [];
  let [declared, unpacked] = [0, 0];
  unzipSync(archive, {
    filter({ name, originalSize }) {
      names.push(name);
      declared += originalSize;
      return false;
    },
  });
  checkLimit('unpackedBytes', declared);
  const unzip = new Unzip((file) => {
    file.ondata = (error, chunk) => {
      if (error) throw error;
      checkLimit('unpackedBytes', (unpacked += chunk.length));
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let start = 0; start < archive.length; start += SLICE)
    unzip.push(archive.subarray(start, start + SLICE), start + SLICE >= archive.length);
  return names;
}

/** EIOPA publishes its workbook inside a zip file. */
function workbookIn(file: Uint8Array): Uint8Array {
  if (file[0] !== 0x50) return file;
  const inner = checkUnpackedSize(file).find((name) => /term_structures\.xlsx$/i.test(name));
  if (!inner) return file;
  const workbook = unzipSync(file, { filter: ({ name }) => name === inner })[inner];
  checkUnpackedSize(workbook);
  return workbook;
}

function cellOf(cell: XLSX.CellObject | undefined, date1904: boolean): Cell {
  if (!cell) return '';
  if (cell.t === 'e') return ERRORS[Number(cell.v)] ?? '#ERROR!';
  if (cell.f && (cell.v === undefined || cell.t === 'z')) return '#UNCALCULATED!';
  if (cell.t === 'z' || cell.v === undefined) return '';
  if (typeof cell.v !== 'number') return String(cell.v);
  const date = typeof cell.z === 'string' && XLSX.SSF.is_date(cell.z) && XLSX.SSF.parse_date_code(cell.v, { date1904 });
  return date ? [date.y, date.m, date.d].map((part) => String(part).padStart(2, '0')).join('-') : cell.v;
}

export function readWorkbook(file: Uint8Array): Source {
  try {
    const book = XLSX.read(workbookIn(file), {
      type: 'array',
      dense: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      sheetStubs: true,
    });
    const date1904 = Boolean(book.Workbook?.WBProps?.date1904);
    const sheets = book.SheetNames.map((name, k) => {
      const rows = Array.from(book.Sheets[name]?.['!data'] ?? [], (row) => {
        const width = (row ?? []).findLastIndex((cell) => cellOf(cell, date1904) !== '') + 1;
        checkLimit('columns', width);
        return Array.from({ length: width }, (_, column) => cellOf(row[column], date1904));
      });
      return sheetOf(name, rows, Boolean(book.Workbook?.Sheets?.[k]?.Hidden));
    });
    return { sheets, found: {} };
  } catch (error) {
    if (error instanceof InputError) throw error;
    const locked = /password|encrypt/i.test(messageOf(error));
    return refuse(
      [],
      locked
        ? 'the workbook is protected by a password: save a copy without one'
        : `the workbook is damaged, or is not from Excel (${messageOf(error).slice(0, 80)})`,
    );
  }
}
