import Papa from 'papaparse';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { decimalEvidence } from '#engine/foundation/notation/numbers.ts';
import { type Bytes, encodingOf } from '../../encoding.ts';
import { checkLimit } from './limits.ts';
import type { ImportOptions } from './options.ts';
import { type Sheet, sheetOf, type Source } from './sheet.ts';
import { isSpaced, spacedCells } from './spaced-text.ts';

const CHUNK = 1 << 16;
const HELD_WHOLE = 8 << 20;
const HELD_ROWS = 500_000;
const HEAD_ROWS = 2000;
const HEAD_TEXT = 4 * HELD_WHOLE;
const SEPARATORS = ['\t', ';', '|', ','] as const;

export function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding.replace(/^(cp|windows)-?(?=125)/i, 'windows-'));
  } catch {
    return refuse([], `"${encoding}" is not a known encoding`);
  }
}

/** The separator on most lines outside quotes. A comma is the last resort, since numbers contain commas too. */
function separatorOf(start: string): NonNullable<ImportOptions['separator']> {
  const lines = start
    .replace(/"[^"]*"/g, '')
    .split(/\r\n?|\n/)
    .slice(0, 200);
  // One heading over numbers is a single column, whose commas are not separators.
  const [heading = '', ...rest] = lines.filter((line) => line.trim());
  if (!/[\t;|,]/.test(heading) && rest.every((line) => decimalEvidence(line)) && !isSpaced([heading])) return ';';
  if (isSpaced(lines)) return ' ';
  const counts = SEPARATORS.map(
    (separator) => lines.filter((line) => line.trim().includes(separator) || line.startsWith(separator)).length,
  );
  return SEPARATORS.find((_, k) => counts[k] > 0 && counts[k] > 0.5 * Math.max(...counts)) ?? ',';
}

export function readText(bytes: Bytes, options: ImportOptions, progress: (fraction: number) => void): Source {
  checkLimit('fileBytes', bytes.size);
  const encoding = options.encoding ?? encodingOf(bytes);
  const start = decoderFor(encoding).decode(bytes.read(0, CHUNK));
  if (start.includes('\0')) refuse([], 'this is neither text nor an Excel workbook');
  const declared = /^"?sep=(.)"?[,;\t|]*\r?$/im.exec(start.split('\n', 1)[0])?.[1];
  const separator = options.separator ?? SEPARATORS.find((known) => known === declared) ?? separatorOf(start);

  const scan: Sheet['scan'] = (visit) => {
    const decoder = decoderFor(encoding);
    const parser = new Papa.Parser({ delimiter: separator, newline: '\n', fastMode: separator === ' ' || undefined });
    let [carried, index] = ['', 0];
    for (let position = 0; position < bytes.size; position += CHUNK) {
      const more = position + CHUNK < bytes.size;
      let text = carried + decoder.decode(bytes.read(position, CHUNK), { stream: more });
      // A return at the very end may be half of a Windows line ending, so it waits for the next chunk.
      if (text.includes('\r')) text = text.replace(more ? /\r\n|\r(?!$)/g : /\r\n?/g, '\n');
      // A paste ends with one line break that is not a row; old exports end with Ctrl-Z.
      if (!more) text = text.replaceAll('\x1a', '').replace(/\n$/, '');
      if (separator.trim() && text.includes(`${separator} "`))
        text = text.replaceAll(`${separator} "`, `${separator}"`);
      const { data, errors, meta } = parser.parse(text, 0, more) as Papa.ParseResult<string[]>;
      const fault = errors.find(({ row = 0 }) => row < data.length);
      if (fault)
        refuse(
          [],
          `row ${index + (fault.row ?? 0) + 1}: a quotation mark is not closed, or stands inside a quoted value`,
        );
      for (const parts of data) {
        const row = separator === ' ' ? spacedCells(parts.join(' ')) : parts;
        if (row.length > 100) checkLimit('columns', row.findLastIndex(Boolean) + 1);
        if (visit(index === 0 && declared ? [] : row, index++)) return;
      }
      carried = text.slice(meta.cursor);
      checkLimit('rowBytes', carried.length);
      progress(position / bytes.size);
    }
  };

  const head: string[][] = [];
  let [complete, held] = [bytes.size <= HELD_WHOLE, 0];
  scan((row) => {
    complete &&= head.length < HELD_ROWS;
    head.push(row as string[]);
    return !complete && (head.length >= HEAD_ROWS || (held += row.join().length) > HEAD_TEXT);
  });
  if (!complete) head.splice(HEAD_ROWS);
  return {
    sheets: [complete ? sheetOf('', head) : { name: '', head, complete, scan }],
    found: { encoding, separator },
  };
}
