import { parentPort } from 'node:worker_threads';
import { loadModel } from '#engine/catalogue.ts';
import { drawChunk } from '#engine/foundation/simulation/runner.ts';
import { tallyChunk } from '#engine/foundation/simulation/tally.ts';
import type { Assignment, Delivery } from './threads.ts';

parentPort?.on('message', async ({ id, plan, count, next }: Assignment) => {
  const model = await loadModel(plan.model);
  if (Atomics.load(next, 0) >= count) return;
  const draw = model.prepare(plan.parameters as never, plan.chunkSize);
  for (let chunk; (chunk = Atomics.add(next, 0, 1)) < count;) {
    parentPort?.postMessage({
      id,
      chunk,
      tallies: tallyChunk(...drawChunk(draw, plan, chunk), plan.frames),
    } satisfies Delivery);
  }
});
