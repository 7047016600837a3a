import type { Issue } from '#engine/foundation/documents/input-error.ts';
import type { Failure, InputOf, OutputOf, RouteName } from '#main/interfaces/api/handler.ts';
import type { JobState, Ticket } from '#main/services/jobs/jobs.ts';

const SLICE = 8 << 20;
/** Requests that outlive their page share 64 KiB (Fetch standard, "HTTP-network-or-cache fetch"). */
export const LASTING_BYTES = 60_000;

let followed = 0;

/** Whether this window is waiting for a job. */
export const hasJobs = (): boolean => followed > 0;

export class ApiError extends Error {
  readonly issues?: Issue[];
  readonly fault?: Failure['fault'];

  constructor({ message, issues, fault }: Failure) {
    super(message);
    this.issues = issues;
    this.fault = fault;
  }
}

async function send(path: string, method: string, body: BodyInit, keepalive = false): Promise<Response> {
  const { workspace } = document.documentElement.dataset;
  const headers: HeadersInit = workspace ? { 'x-ballast-workspace': encodeURIComponent(workspace) } : {};
  const request = (lasting: boolean): Promise<Response> =>
    fetch(`/api/${path}`, { method, body, headers, keepalive: lasting });
  const response = await (keepalive ? request(true).catch(() => request(false)) : request(false)).catch(() => {
    throw new ApiError({ message: 'Ballast is no longer running. Start it again.' });
  });
  if (response.ok) return response;
  const text = await response.text();
  throw new ApiError(text.startsWith('{') ? (JSON.parse(text) as Failure) : { message: text });
}

export async function call<Name extends RouteName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
  return (await send(name, 'POST', JSON.stringify(input))).json();
}

/** A call that goes on if the page is closed, and so may be made twice. The desktop shell waits for it instead. */
export async function callLasting<Name extends RouteName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
  const body = JSON.stringify(input);
  return (
    await send(name, 'POST', body, location.protocol === 'http:' && new Blob([body]).size <= LASTING_BYTES)
  ).json();
}

export function saveFile(name: string, content: Blob | string): void {
  const href = URL.createObjectURL(typeof content === 'string' ? new Blob([content]) : content);
  Object.assign(document.createElement('a'), { href, download: name.replace(/[\\/:*?"<>|]/g, '-') }).click();
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
}

export async function download<Name extends RouteName>(
  name: Name,
  input: InputOf<Name>,
  fileName: string,
): Promise<void> {
  saveFile(fileName, await (await send(name, 'POST', JSON.stringify(input))).blob());
}

export interface Watching {
  signal?: AbortSignal;
  progress?: (fraction: number) => void;
}

/** Follows a job to its end. Gives undefined if it was cancelled. */
export async function finish<Output>(
  { job }: Ticket<Output>,
  { signal, progress }: Watching = {},
): Promise<Output | undefined> {
  followed++;
  try {
    for (;;) {
      if (signal?.aborted) await call('jobs.cancel', { job });
      const state = (await call('jobs.watch', { job })) as JobState<Output>;
      if (state.state === 'running') progress?.(state.progress);
      else if (state.state === 'failed') throw new ApiError(state);
      else return state.state === 'done' ? state.output : undefined;
    }
  } finally {
    followed--;
  }
}

export async function upload(file: File, { signal, progress }: Watching = {}): Promise<string> {
  const id = await call('uploads.create', { name: file.name, size: file.size });
  for (let start = 0; start < file.size && !signal?.aborted; start += SLICE) {
    await send(`uploads/${id}`, 'PUT', await file.slice(start, start + SLICE).arrayBuffer());
    progress?.(start / file.size);
  }
  return id;
}
