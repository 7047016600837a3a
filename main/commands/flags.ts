import type { Store } from '../../db/store.ts';
import { refuse } from '../../engine/analysis/input-error.ts';
import type { JsonObject } from '../../engine/analysis/json.ts';
import type { Runner } from '../../engine/simulation/runner.ts';
import { currentUser, readSettings } from '../installation.ts';
import { defaultThreads, withThreads } from '../jobs/threads.ts';
import type { Flags } from './commands.ts';

export function wholeNumber(text: string, what: string, least = 1, most = Number.MAX_SAFE_INTEGER): number {
  const value = /^\d+$/.test(text) ? Number(text) : NaN;
  return value >= least && value <= most
    ? value
    : refuse(
        [],
        `${what} must be a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ''}, not "${text}".`,
      );
}

export const runId = (text: string): number => wholeNumber(text, 'A run’s ID');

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
    await import('../../db/store.ts')
  ).Store.open(path, { user: currentUser(), create: create && flags.workspace !== undefined });
  try {
    return await work(store);
  } finally {
    store.close();
  }
}

/** Progress goes to standard error, and only on a terminal. */
export function showProgress(fraction: number): void {
  if (process.stderr.isTTY)
    process.stderr.write(fraction < 1 ? `\r${String(Math.floor(fraction * 100)).padStart(3)}%` : '\r    \r');
}

export function withRunner<T>(flags: Flags, work: (runner: Runner) => Promise<T>): Promise<T> {
  const threads = flags.threads === undefined ? defaultThreads() : wholeNumber(flags.threads, '--threads', 1, 256);
  return withThreads(threads, showProgress, work).finally(() => showProgress(1));
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

/** The import flags as the options of a document's file. */
export function importOptions(flags: Flags): JsonObject {
  const number = (text?: string): number | string | undefined =>
    text === undefined || Number.isNaN(Number(text)) ? text : Number(text);
  const where = flags.where?.map(
    (pair) => /^([^=]+)=(.*)$/.exec(pair)?.slice(1) ?? refuse([], `--where takes COLUMN=VALUE, not "${pair}".`),
  );
  if (flags.incremental && flags.cumulative) refuse([], 'Give --incremental or --cumulative, not both.');
  const { sheet, block, layout, origin, development, value, premium, claim, blanks, decimal, encoding, separator } =
    flags;
  return {
    ...{ sheet, block, layout, blanks, decimal, encoding, separator },
    headerRow: number(flags['header-row']),
    columns: { origin, development, value, premium, claim, segments: flags.segment },
    where: where && Object.fromEntries(where),
    incremental: flags.cumulative ? false : flags.incremental,
    originGrain: flags['origin-grain'],
    developmentGrain: flags['development-grain'],
    yearEndMonth: number(flags['year-end-month']),
    valuationDate: flags['valuation-date'],
    cap: number(flags.cap),
    dateOrder: flags['date-order'],
  };
}
