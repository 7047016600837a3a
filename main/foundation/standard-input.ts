import { readFileSync } from 'node:fs';
import { workerData } from 'node:worker_threads';

let bytes = (workerData as { standardInput?: Uint8Array } | null)?.standardInput;

/** It can be read only once, so it is kept, and handed to the thread that runs a large command. */
export const standardInput = (): Uint8Array => (bytes ??= readFileSync(0));

export const standardInputIfRead = (): Uint8Array | undefined => bytes;
