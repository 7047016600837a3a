import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { installed } from '#main/foundation/installation.ts';

export interface Start {
  path?: string;
  /** The system's regional format, which Electron's pages are not told. */
  locale: string;
}

interface Parcel {
  id: number;
  headers: [string, string][];
  body?: ArrayBuffer;
}

export type Asked = Parcel & { method: string; url: string };
export type Answered = Parcel & { status: number };

/** The workbench, in a thread of its own. A lock or a long write then never holds up the thread that draws the window. */
export class Backend {
  /** Rejects if the thread fails. */
  readonly ended: Promise<unknown>;
  private readonly worker: Worker;
  private readonly waiting = new Map<number, (answer: Answered) => void>();
  private asked = 0;

  constructor(start: Start) {
    this.worker = new Worker(installed('dist', 'main', 'backend-worker.mjs'), { workerData: start });
    this.worker.on('message', (answer: Answered) => this.waiting.get(answer.id)?.(answer));
    this.ended = once(this.worker, 'exit');
  }

  async handle(request: Request): Promise<Response> {
    const [{ method, url }, id] = [request, ++this.asked];
    const body = method === 'GET' || method === 'HEAD' ? undefined : await request.arrayBuffer();
    const answer = await new Promise<Answered>((resolve) => {
      this.waiting.set(id, resolve);
      this.worker.postMessage(
        { id, method, url, headers: [...request.headers], body } satisfies Asked,
        body ? [body] : [],
      );
    });
    this.waiting.delete(id);
    return new Response(answer.body, answer);
  }

  async close(): Promise<void> {
    this.worker.postMessage('close');
    await this.ended;
  }
}
