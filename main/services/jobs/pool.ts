import { Worker, type WorkerOptions } from 'node:worker_threads';
import { WorkspaceError } from '#db/workspace-error.ts';
import { InputError, messageOf } from '#engine/foundation/documents/input-error.ts';
import { installed } from '#main/foundation/installation.ts';
import type { Report } from './job-worker.ts';
import type { TaskInput, TaskName, TaskOutput } from './tasks.ts';

export interface Control {
  signal?: AbortSignal;
  progress?: (fraction: number) => void;
}

/** Gives each task a worker to itself, so that cancelling or losing one touches nothing else. One is kept warm. */
export class Pool {
  private readonly options: WorkerOptions;
  private readonly live = new Set<Worker>();
  private idle?: Worker;

  constructor(options: WorkerOptions = {}) {
    this.options = options;
  }

  private take(): Worker {
    const { idle } = this;
    this.idle = undefined;
    if (idle) return idle;
    const worker = new Worker(installed('dist', 'main', 'job-worker.mjs'), this.options);
    this.live.add(worker);
    // An error is always followed by the exit, and is reported to the task that was running.
    return worker
      .on('error', () => undefined)
      .on('exit', () => {
        this.live.delete(worker);
        if (this.idle === worker) this.idle = undefined;
      });
  }

  run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    { signal, progress }: Control = {},
  ): Promise<TaskOutput<Name>> {
    const worker = this.take();
    return new Promise((resolve, reject) => {
      const finish = (reusable: boolean): void => {
        worker.off('message', onReport).off('error', onCrash).off('exit', onCrash);
        signal?.removeEventListener('abort', onCancel);
        if (reusable && !this.idle) this.idle = worker;
        else void worker.terminate();
      };
      const onReport = (report: Report): void => {
        if ('progress' in report) return progress?.(report.progress);
        finish(true);
        if ('output' in report) resolve(report.output as TaskOutput<Name>);
        else if (report.fault) reject(new WorkspaceError(report.fault, report.message));
        else reject(report.issues ? new InputError(report.issues) : new Error(report.message));
      };
      const onCrash = (cause: unknown): void => {
        finish(false);
        reject(new Error(`The worker stopped before it finished (${messageOf(cause)}). Nothing was stored.`));
      };
      const onCancel = (): void => {
        finish(false);
        reject(signal?.reason);
      };
      signal?.addEventListener('abort', onCancel);
      worker.on('message', onReport).on('error', onCrash).on('exit', onCrash).postMessage({ task, input });
    });
  }

  async close(): Promise<void> {
    await Promise.all([...this.live].map((worker) => worker.terminate()));
  }
}
