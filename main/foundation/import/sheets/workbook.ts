import * as XLSX from '@e965/xlsx';
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { InputError, messageOf, refuse } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { checkLimit } from './limits.ts';
import { type Cell, type Sheet, sheetOf, type Source, UNCALCULATED } from './sheet.ts';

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

const TABLE_FILE = /^(?!__MACOSX|.*\/?~\$).*\.(xls[xmb]?|ods|csv|tsv|txt)$/i;

/** The table in a zip file that is no workbook itself, as EIOPA publishes its curves. */
export function tableInZip(file: Uint8Array): Uint8Array | undefined {
  return explaining(() => {
    const names = checkUnpackedSize(file);
    if (names.some((name) => /^(\[Content_Types\]\.xml|mimetype)$/.test(name))) return undefined;
    const tables = names.filter((name) => TABLE_FILE.test(name));
    const inner =
      tables.find((name) => /term_structures\.xlsx$/i.test(name)) ?? (tables.length === 1 ? tables[0] : undefined);
    if (!inner) refuse([], `the zip file holds ${listText(tables) || 'no table'}: unpack it, and choose one file`);
    return unzipSync(file, { filter: ({ name }) => name === inner })[inner];
  });
}

function cellOf(cell: XLSX.CellObject | undefined, date1904: boolean, storesValues: boolean): Cell {
  if (!cell) return '';
  if (cell.t === 'e') return ERRORS[Number(cell.v)] ?? '#ERROR!';
  if (cell.f && !storesValues && (cell.v === undefined || cell.t === 'z')) return UNCALCULATED;
  if (cell.t === 'z' || cell.v === undefined) return '';
  if (cell.v instanceof Date) return cell.v.toISOString().slice(0, 10);
  if (typeof cell.v !== 'number') return String(cell.v);
  const date = typeof cell.z === 'string' && XLSX.SSF.is_date(cell.z) && XLSX.SSF.parse_date_code(cell.v, { date1904 });
  return date ? [date.y, date.m, date.d].map((part) => String(part).padStart(2, '0')).join('-') : cell.v;
}

/** A workbook, or the text of an HTML or XML table that was saved as one. */
export function readWorkbook(file: Uint8Array | string): Source {
  return explaining(() => {
    const book = quietly(() =>
      XLSX.read(file, {
        type: typeof file === 'string' ? 'string' : 'array',
        // The text of an HTML cell is left for the table's own convention to read.
        raw: true,
        dense: true,
        cellNF: true,
        cellText: false,
        cellHTML: false,
        sheetStubs: true,
      }),
    );
    const date1904 = Boolean(book.Workbook?.WBProps?.date1904);
    // OpenDocument gives a formula that comes to "" no value at all.
    const read = (cell?: XLSX.CellObject): Cell => cellOf(cell, date1904, book.bookType === 'ods');
    const sheets = book.SheetNames.map((name, k): Sheet => {
      const cells = book.Sheets[name]?.['!data'] ?? [];
      const rows = Array.from(cells, (row) => {
        const width = (row ?? []).findLastIndex((cell) => read(cell) !== '') + 1;
        checkLimit('columns', width);
        return Array.from({ length: width }, (_, column) => read(row[column]));
      });
      const isPercent = (r: number, c: number): boolean =>
        /%/.test(String(cells[r]?.[c]?.z ?? '').replace(/"[^"]*"|\\./g, ''));
      return { ...sheetOf(name, rows, Boolean(book.Workbook?.Sheets?.[k]?.Hidden)), isPercent };
    });
    return { sheets, found: {} };
  });
}

/** SheetJS complains on standard error of OpenDocument formats that no value depends on. */
function quietly<T>(work: () => T): T {
  const { error } = console;
  console.error = () => undefined;
  try {
    return work();
  } finally {
    console.error = error;
  }
}

function explaining<T>(work: () => T): T {
  try {
    return work();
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
