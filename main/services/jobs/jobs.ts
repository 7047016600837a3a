import { InputError, type Issue, messageOf } from '#engine/foundation/documents/input-error.ts';
import type { Control } from './pool.ts';

const KEPT = 20;
const LONGEST_WAIT = 150;

export type JobState<Output> =
  | { state: 'running'; progress: number }
  | { state: 'done'; output: Output }
  | { state: 'cancelled' }
  | { state: 'failed'; message: string; issues?: Issue[] };

/** A job's number; the type says what it will give. */
export interface Ticket<Output> {
  job: number;
  gives?: Output;
}

interface Job {
  state: JobState<unknown>;
  controller: AbortController;
  settled: Promise<void>;
}

/** Work that the window follows by asking, and cancels by a route, since Electron never aborts a request's signal. */
export class Jobs {
  private readonly jobs = new Map<number, Job>();
  private count = 0;

  start<Output>(work: (control: Required<Control>) => Promise<Output>): Ticket<Output> {
    const controller = new AbortController();
    const job: Job = { state: { state: 'running', progress: 0 }, controller, settled: Promise.resolve() };
    job.settled = work({
      signal: controller.signal,
      progress: (progress) => (job.state = { state: 'running', progress }),
    }).then(
      (output) => void (job.state = { state: 'done', output }),
      (error: unknown) => {
        job.state = controller.signal.aborted
          ? { state: 'cancelled' }
          : {
              state: 'failed',
              message: messageOf(error),
              issues: error instanceof InputError ? error.issues : undefined,
            };
      },
    );
    this.jobs.set(++this.count, job);
    for (const [id, { state }] of this.jobs)
      if (id <= this.count - KEPT && state.state !== 'running') this.jobs.delete(id);
    return { job: this.count };
  }

  /** Answers when the job ends, or after a moment with its progress. */
  async watch(id: number): Promise<JobState<unknown>> {
    const job = this.jobs.get(id);
    if (!job) return { state: 'failed', message: 'This job is no longer known.' };
    await Promise.race([job.settled, new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT))]);
    return job.state;
  }

  countRunning(): number {
    return [...this.jobs.values()].filter(({ state }) => state.state === 'running').length;
  }

  cancel(id: number): void {
    this.jobs.get(id)?.controller.abort();
  }

  cancelAll(): void {
    for (const id of this.jobs.keys()) this.cancel(id);
  }
}
