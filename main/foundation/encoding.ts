import { isUtf8 } from 'node:buffer';

const CHUNK = 1 << 20;
const SAMPLE = 400;
/** White space, or the start of a JSON object, array or string. */
const OPENING = /[\t\n\r "[{]/;

type Utf16 = 'utf-16le' | 'utf-16be';
type Encoding = Utf16 | 'utf-8' | 'windows-1252';

export interface Bytes {
  size: number;
  /** Fewer bytes than asked for only at the end. */
  read(start: number, length: number): Uint8Array;
}

/**
 * The encoding of a table or a document: UTF-16, then strict UTF-8, then Windows-1252. PowerShell writes the first,
 * and Excel and Notepad any of the three.
 */
export function encodingOf(bytes: Bytes): Encoding {
  const start = bytes.read(0, SAMPLE);
  const utf16 = utf16ByMark(start) ?? utf16ByOpening(start) ?? utf16ByZeros(start);
  if (utf16) return utf16;
  return isUtf8Throughout(bytes) ? 'utf-8' : 'windows-1252';
}

/** The text of a file that is held whole, without its byte-order mark. */
export function decodeText(content: Uint8Array): { text: string; encoding: Encoding } {
  const bytes: Bytes = { size: content.length, read: (start, length) => content.subarray(start, start + length) };
  const encoding = encodingOf(bytes);
  return { text: new TextDecoder(encoding).decode(content), encoding };
}

function utf16ByMark(start: Uint8Array): Utf16 | undefined {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be';
  return undefined;
}

/** A document that is mostly Greek or Chinese has few zero bytes, but it opens in ASCII. */
function utf16ByOpening(start: Uint8Array): Utf16 | undefined {
  const opens = (byte: number): boolean => OPENING.test(String.fromCharCode(byte));
  if (start[1] === 0 && opens(start[0])) return 'utf-16le';
  if (start[0] === 0 && opens(start[1])) return 'utf-16be';
  return undefined;
}

/** In UTF-16, digits and Latin letters have a zero for their high byte. */
function utf16ByZeros(start: Uint8Array): Utf16 | undefined {
  const evenZeros = start.filter((byte, i) => byte === 0 && i % 2 === 0).length;
  const oddZeros = start.filter((byte, i) => byte === 0 && i % 2 === 1).length;
  if (Math.max(evenZeros, oddZeros) <= start.length / 4) return undefined;
  return oddZeros > evenZeros ? 'utf-16le' : 'utf-16be';
}

function isUtf8Throughout(bytes: Bytes): boolean {
  for (let start = 0; start < bytes.size;) {
    const chunk = bytes.read(start, CHUNK);
    let end = chunk.length;
    // Stop before a character that the chunk may have cut.
    if (start + end < bytes.size) while (end > chunk.length - 4 && (chunk[--end] & 0xc0) === 0x80);
    if (!isUtf8(chunk.subarray(0, end))) return false;
    start += end;
  }
  return true;
}
