import { appendFileSync, existsSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { renamePatiently } from '#db/rename.ts';
import { isWorkspaceFile } from '#db/store.ts';
import { messageOf, refuse } from '#engine/foundation/documents/input-error.ts';
import type { Flags } from './flags.ts';

const causeOf = (error: unknown): string => messageOf(error).split(',')[0];

/** The ending counts too, since a damaged workspace may have lost its header. */
function isWorkspace(path: string): boolean {
  try {
    return /\.ballast$/i.test(path) || isWorkspaceFile(path);
  } catch (error) {
    return refuse([], `${path} cannot be read (${causeOf(error)}), so it is not written over.`);
  }
}

/** The file that --out names. Links are followed, so that none leads to a workspace. */
export function outOf({ out }: Flags): string {
  if (!out) refuse([], 'Give the file to write with --out FILE.');
  const existing = existsSync(out) ? statSync(out) : undefined;
  if (existing?.isDirectory() || /[\\/]$/.test(out)) refuse([], `--out must name a file, and ${out} names a folder.`);
  if (existing && !existing.isFile()) refuse([], `${out} is not an ordinary file, and is not written over.`);
  if (existing && isWorkspace(out)) refuse([], `${out} is a workspace, and is not written over.`);
  return out;
}

/** An earlier file of that name survives a failed write. Gives the exit status. */
export function writeWhole(path: string, content: Uint8Array | string | Generator<string>): number {
  const partial = `${path}.${process.pid}.partial`;
  try {
    const pieces = typeof content === 'string' || content instanceof Uint8Array ? [content] : content;
    writeFileSync(partial, '');
    for (const piece of pieces) appendFileSync(partial, piece);
    renamePatiently(partial, path);
  } catch (error) {
    if (existsSync(partial)) rmSync(partial);
    console.error(`${path} cannot be written: ${causeOf(error)}`);
    return 1;
  }
  console.log(`Wrote ${path}.`);
  return 0;
}
