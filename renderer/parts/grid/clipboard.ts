import Papa from 'papaparse';
import { type Decimal, decimalEvidence } from '#engine/foundation/notation/numbers.ts';

/** Marks what this window copied, whose numbers are known to be in the user's convention. */
export const OWN_TYPE = 'application/x-ballast';

/** A spreadsheet would run text that starts like a formula. */
function inert(text: string): string {
  return /^[=+\-@\t\r]/.test(text) && decimalEvidence(text) === undefined ? `'${text}` : text;
}

export function delimited(rows: string[][], delimiter = '\t'): string {
  return Papa.unparse(
    rows.map((row) => row.map(inert)),
    { delimiter, newline: '\r\n' },
  );
}

/** A paste from Excel ends with one line break that is not a row. */
export function pastedRows(text: string): string[][] {
  const body = text.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const { data, errors } = Papa.parse<string[]>(body, { delimiter: '\t', newline: '\n' });
  // Excel quotes only cells that hold a tab or a line break, so a cell that merely starts with a quotation mark is text.
  const rows = errors.some(({ type }) => type === 'Quotes') ? body.split('\n').map((line) => line.split('\t')) : data;
  return rows.length ? rows.map((row) => row.map((cell) => cell.replace(/^'(?=[=+\-@])/, ''))) : [['']];
}

/** The one convention of a pasted table, or the cell that leaves it open. */
export function conventionOf(rows: string[][]): { decimal: Decimal } | { doubt: string } {
  const cells = rows.flat().flatMap((cell) => cell.split(';'));
  const evidence = cells.map(decimalEvidence);
  const decimal = evidence.find((found) => found === '.' || found === ',');
  return decimal || !evidence.includes('ambiguous')
    ? { decimal: decimal ?? '.' }
    : { doubt: cells[evidence.indexOf('ambiguous')] };
}
