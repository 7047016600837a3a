import { parentPort } from 'node:worker_threads';
import { loadModel } from '#engine/catalogue.ts';
import { drawChunk } from '#engine/foundation/simulation/runner.ts';
import { tallyChunk } from '#engine/foundation/simulation/tally.ts';
import type { Assignment, Delivery, Framing } from './threads.ts';

async function work({ id, outline, count, next }: Assignment, framing: Promise<Framing>): Promise<void> {
  const model = await loadModel(outline.model);
  if (Atomics.load(next, 0) >= count) return;
  const draw = model.prepare(outline.parameters as never, outline.chunkSize);
  for (let chunk; (chunk = Atomics.add(next, 0, 1)) < count;) {
    const [series, size] = drawChunk(draw, outline, chunk);
    const { frames, carriesOn } = await framing;
    parentPort?.postMessage({ id, chunk, tallies: tallyChunk(series, size, frames) } satisfies Delivery);
    if (!carriesOn) return;
  }
}

let framed: (framing: Framing) => void;

parentPort?.on('message', (message: Assignment | Framing) => {
  if ('frames' in message) framed(message);
  else void work(message, new Promise((resolve) => (framed = resolve)));
});
