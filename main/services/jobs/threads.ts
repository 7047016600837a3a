import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Outline, Plan, Runner } from '#engine/foundation/simulation/runner.ts';
import type { Frame, Tally } from '#engine/foundation/simulation/tally.ts';
import { installed } from '#main/foundation/installation.ts';

/** Below this many simulated values, starting a thread costs more than it saves. */
const WORTH_THREADS = 2_000_000;
/** Where cores are scarce, a helper starts at once for this many values, or else when this many seconds prove to be left. */
const [SURELY_LONG, LONG_TO_GO] = [30_000_000, 0.4];
/** For this many seconds, chunks run before their code is compiled, and overstate the time. */
const WARM_UP = 0.1;
/** Even an idle thread takes memory. */
const MOST_THREADS = 32;

export interface Assignment {
  id: number;
  outline: Outline;
  count: number;
  /** The next chunk that nobody has taken. */
  next: Int32Array;
}

/** Follows an assignment, once chunk 0 has shown what to keep. */
export interface Framing {
  frames: Frame[];
  /** False where what is kept leaves no memory for this helper: it then stops at the chunk that it has. */
  carriesOn: boolean;
}

export interface Delivery {
  id: number;
  chunk: number;
  tallies: Tally[];
}

export function defaultThreads(): number {
  return Math.min(8, availableParallelism());
}

/** On two cores a helper competes with the compiler, and gains nothing on a short job. */
const coresAreScarce = (threads: number): boolean => threads <= 2 && availableParallelism() <= 2;

const newHelper = (): Worker => new Worker(installed('dist', 'main', 'chunk-worker.mjs'));

let early: Worker | undefined;

/** Starts a helper on a core that loading leaves idle, for the first runner that needs one. It keeps no process alive. */
export function startHelperEarly(threads: number): void {
  if (threads === 1 || coresAreScarce(threads)) return;
  early ??= newHelper().on('error', () => (early = undefined));
  early.unref();
}

/**
 * Shares a simulation's chunks between the calling thread and helpers. The caller works too, so no start-up is waited
 * for. A pool library would not allow that.
 */
class ThreadedRunner implements Runner {
  private readonly threads: number;
  private readonly progress: (fraction: number) => void;
  readonly notice: (text: string) => void;
  private readonly helpers: Worker[] = [];
  private assignment?: Assignment;
  private assigned = 0;
  private begun = 0;
  private next = new Int32Array(new SharedArrayBuffer(4));
  private failure?: Error;
  private stage = 0;
  private stageCount = 1;
  /** Both in stages. */
  private simulated = 0;
  private readonly prepared = { done: 0, count: 0 };
  private receive: (delivery?: Delivery) => void = () => undefined;

  constructor(threads: number, progress: (fraction: number) => void, notice: (text: string) => void) {
    this.threads = Math.min(threads, MOST_THREADS);
    this.progress = progress;
    this.notice = notice;
  }

  stages(count: number): void {
    this.stageCount += count - 1;
  }

  preparation(steps: number): () => void {
    let left = steps;
    this.prepared.count++;
    return () => {
      if (left-- > 0) this.prepared.done += 1 / steps;
      this.report();
    };
  }

  private report(): void {
    const { done, count } = this.prepared;
    this.progress(Math.min(1, (this.simulated + done) / (Math.max(this.stageCount, this.stage) + count)));
  }

  expect(values: number): void {
    if (values >= (coresAreScarce(this.threads) ? SURELY_LONG : WORTH_THREADS)) this.startHelpers();
  }

  private startHelpers(): void {
    while (this.helpers.length < this.threads - 1) {
      const helper = early ?? newHelper();
      early = undefined;
      helper.ref();
      const fail = (cause: unknown): void => {
        this.failure ??= new Error(
          `A simulation thread stopped: ${cause instanceof Error ? cause.message : `exit status ${String(cause)}`}`,
        );
        this.receive();
      };
      this.helpers.push(
        helper
          .on('message', (delivery: Delivery) => this.receive(delivery))
          .on('error', fail)
          .on('exit', fail),
      );
    }
  }

  begin(outline: Outline, count: number): void {
    this.next = new Int32Array(new SharedArrayBuffer(4)).fill(1);
    this.assignment = { id: this.stage, outline, count, next: this.next };
    this.assigned = 0;
    this.begun = process.uptime();
    this.assign();
  }

  /** Gives the assignment to the helpers that there is room for, if they do not have it yet. */
  private assign(): void {
    const { assignment } = this;
    if (!assignment) return;
    for (const helper of this.helpers.slice(
      this.assigned,
      Math.min(assignment.outline.threads, assignment.count) - 1,
    )) {
      helper.postMessage(assignment);
      this.assigned++;
    }
  }

  async tally({ frames, threads }: Plan, count: number, here: (chunk: number) => Tally[]): Promise<Tally[][]> {
    const id = this.stage++;
    const results = new Array<Tally[]>(count - 1);
    let [done, wake] = [0, (): void => undefined];
    const keep = (chunk: number, tallies: Tally[]): void => {
      results[chunk - 1] = tallies;
      this.simulated = id + (++done + 1) / count;
      this.report();
    };
    this.receive = (delivery) => {
      if (delivery?.id === id) keep(delivery.chunk, delivery.tallies);
      wake();
    };
    const { next } = this;
    let framed = 0;
    const brief = (): void => {
      this.assign();
      for (; framed < this.assigned; framed++)
        this.helpers[framed].postMessage({ frames, carriesOn: framed + 1 < threads } satisfies Framing);
    };
    brief();
    let quickest = process.uptime() - this.begun;
    for (let chunk; !this.failure && (chunk = Atomics.add(next, 0, 1)) < count; await setImmediate()) {
      const start = process.uptime();
      const chunksToGo = count - chunk - 1 + count * Math.max(0, this.stageCount - this.stage);
      if ((id > 0 || start - this.begun > WARM_UP) && quickest * chunksToGo > LONG_TO_GO) {
        this.startHelpers();
        brief();
      }
      keep(chunk, here(chunk));
      quickest = Math.min(quickest, process.uptime() - start);
    }
    while (!this.failure && done < count - 1) await new Promise<void>((resolve) => (wake = resolve));
    if (this.failure) throw this.failure;
    this.simulated = id + 1;
    return results;
  }

  close(): void {
    for (const helper of this.helpers) void helper.terminate();
  }
}

export async function withThreads<T>(
  threads: number,
  progress: (fraction: number) => void,
  work: (runner: Runner) => Promise<T>,
  notice: (text: string) => void = () => undefined,
): Promise<T> {
  const runner = new ThreadedRunner(threads, progress, notice);
  try {
    return await work(runner);
  } finally {
    runner.close();
  }
}
