import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { renamePatiently } from '#db/rename.ts';
import { homeFolder } from '#main/foundation/installation.ts';

const MOST = 500;

/** Text that belongs to no version yet, such as a dialog's. It is one user's own, so it stays out of the workspace and its log. */
export type Kept = Record<string, string>;

const fileOf = (workspace: string): string =>
  join(homeFolder(), 'kept', `${createHash('sha256').update(workspace).digest('hex').slice(0, 32)}.json`);

/** A missing or spoilt file must not stop the window from opening. */
export function readKept(workspace: string): Kept {
  try {
    const entries = Object.entries(JSON.parse(readFileSync(fileOf(workspace), 'utf8')) as Kept);
    return Object.fromEntries(entries.filter(([, text]) => typeof text === 'string'));
  } catch {
    return {};
  }
}

/** Null removes an entry. The oldest make way for new ones. */
export function updateKept(workspace: string, changes: Record<string, string | null>): void {
  const file = fileOf(workspace);
  const entries = [
    ...Object.entries(readKept(workspace)).filter(([key]) => !Object.hasOwn(changes, key)),
    ...Object.entries(changes).filter(([, text]) => text !== null),
  ];
  if (entries.length === 0) return rmSync(file, { force: true });
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(`${file}.${process.pid}`, JSON.stringify(Object.fromEntries(entries.slice(-MOST))), { mode: 0o600 });
  renamePatiently(`${file}.${process.pid}`, file);
}
