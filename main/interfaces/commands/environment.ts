import { writeSync } from 'node:fs';
import type { Store } from '#db/store.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { valueAt } from '#engine/foundation/documents/json.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import { currentUser, readSettings } from '#main/foundation/installation.ts';
import { defaultThreads, startHelperEarly, withThreads } from '#main/services/jobs/threads.ts';
import { type Flags, wholeNumber } from './flags.ts';

export async function withWorkspace<T>(
  flags: Flags,
  work: (store: Store) => T | Promise<T>,
  create = false,
): Promise<T> {
  const path =
    flags.workspace ??
    readSettings().recent[0] ??
    refuse([], 'No workspace has been opened yet: give one with --workspace FILE.');
  // SQLite's native module is loaded only by commands that use it.
  const store = await (
    await import('#db/store.ts')
  ).Store.open(path, { user: currentUser(), create: create && flags.workspace !== undefined });
  try {
    return await work(store);
  } finally {
    store.close();
  }
}

let isTerminal: boolean | undefined;

/** Progress goes to standard error, and only on a terminal. A thread's own stream would hold it back until the work is done. */
export function showProgress(fraction: number): void {
  if ((isTerminal ??= process.getBuiltinModule('node:tty').isatty(2)))
    writeSync(2, fraction < 1 ? `\r${String(Math.floor(fraction * 100)).padStart(3)}%` : '\r    \r');
}

const threadsOf = ({ threads }: Flags): number =>
  threads === undefined ? defaultThreads() : wholeNumber(threads, '--threads', 1, 256);

/** A document that asks for this many simulations will nearly always want a second thread. */
const MANY_SIMULATIONS = 100_000;

export function anticipate(document: unknown, flags: Flags): void {
  const simulations = valueAt(document, ['simulations']);
  if (typeof simulations === 'number' && simulations >= MANY_SIMULATIONS) startHelperEarly(threadsOf(flags));
}

export function withRunner<T>(flags: Flags, work: (runner: Runner) => Promise<T>): Promise<T> {
  return withThreads(threadsOf(flags), showProgress, work, console.error).finally(() => showProgress(1));
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}
