import { closeSync, createReadStream, fstatSync, openSync, readSync } from 'node:fs';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { fileFault } from '#main/foundation/file-faults.ts';
import { type Bytes, encodingOf } from '../../encoding.ts';
import { checkLimit } from './limits.ts';
import type { ImportOptions } from './options.ts';
import { type Source, textOf } from './sheet.ts';
import { decoderFor, readText } from './text-file.ts';

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
/** Many systems export HTML or XML under the name .xls. */
const MARKUP = /^[\s\xbb-\xff]*<(\?xml|!doctype|!--|html|head|meta|body|style|div|table|workbook|h\d|p>)/i;

function open(path: string): number {
  try {
    return openSync(path, 'r');
  } catch (error) {
    return refuse([], fileFault(error));
  }
}

export interface Reader {
  progress?: (fraction: number) => void;
  /** Holds the last file read, for a batch that takes many triangles from one. */
  recent?: Map<string, Source>;
}

/** Judges the format by the first bytes, and not by the file's name. */
async function sourceOf(
  bytes: Bytes,
  options: ImportOptions,
  progress: (fraction: number) => void,
  isUnpacked = false,
): Promise<Source> {
  const magic = bytes.read(0, 4);
  const [isZip, isCompound] = [ZIP, COMPOUND_FILE].map((mark) => mark.every((byte, i) => magic[i] === byte));
  const start = Buffer.from(bytes.read(0, 2000)).toString('latin1').replaceAll('\0', '');
  if (!isZip && !isCompound && !MARKUP.test(start)) return readText(bytes, options, progress);
  checkLimit('workbookBytes', bytes.size);
  const [{ readWorkbook, tableInZip }, whole] = [await import('./workbook.ts'), bytes.read(0, bytes.size)];
  if (!isZip)
    return readWorkbook(
      isCompound
        ? whole
        : decoderFor(options.encoding ?? encodingOf(bytes))
            .decode(whole)
            .trimStart(),
    );
  const inner = tableInZip(whole);
  if (!inner) return readWorkbook(whole);
  if (isUnpacked) refuse([], 'the zip file holds another: unpack it');
  return sourceOf(
    { size: inner.length, read: (from, length) => inner.subarray(from, from + length) },
    options,
    progress,
    true,
  );
}

/** Opens a file as sheets. */
export async function withSource<T>(
  path: string,
  options: ImportOptions,
  use: (source: Source) => T,
  { progress = () => undefined, recent }: Reader = {},
): Promise<T> {
  const key = JSON.stringify([path, options.encoding, options.separator]);
  const held = recent?.get(key);
  if (held) return use(held);
  const descriptor = open(path);
  try {
    const status = fstatSync(descriptor);
    if (!status.isFile()) refuse([], 'this is not a file');
    const bytes: Bytes = {
      size: status.size,
      read(start, length) {
        const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(length, status.size - start)));
        return buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, start));
      },
    };
    const source = await sourceOf(bytes, options, progress);
    if (!source.sheets.some(({ head }) => head.some((row) => row.some(textOf)))) refuse([], 'the file is empty');
    recent?.clear();
    if (source.sheets.every(({ complete }) => complete)) recent?.set(key, source);
    return use(source);
  } finally {
    closeSync(descriptor);
  }
}

export async function fileHash(path: string): Promise<string> {
  const hash = process.getBuiltinModule('node:crypto').createHash('sha256');
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(chunk as Buffer);
  return hash.digest('hex');
}
