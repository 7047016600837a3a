import { renameSync } from 'node:fs';

/** In milliseconds. */
const WAITS = [10, 50, 200, 500, 1000];

/** On Windows a virus scanner holds a new file for a moment, and a rename then fails. */
export function renamePatiently(from: string, to: string, rename = renameSync): void {
  for (const wait of WAITS) {
    try {
      return rename(from, to);
    } catch (error) {
      if (!['EPERM', 'EBUSY', 'EACCES'].includes(String((error as NodeJS.ErrnoException).code))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  rename(from, to);
}
