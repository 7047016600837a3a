import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { installed } from '#main/foundation/installation.ts';
import { standardInputIfRead } from '#main/foundation/standard-input.ts';

/** Runs a command line in a thread, and gives its status. A full heap there is an error, where here it would be a crash. */
export async function inThread(commandLine: string[]): Promise<number> {
  const worker = new Worker(installed('dist', 'main', 'command-line.mjs'), {
    workerData: { commandLine, standardInput: standardInputIfRead() },
  });
  const [status] = (await once(worker, 'exit')) as [number];
  return status;
}
