import { parentPort } from 'node:worker_threads';
import { MODELS } from '../../engine/simulation/models.ts';
import { drawChunk, tallyChunk } from '../../engine/simulation/tally.ts';
import type { Assignment, Delivery } from './threads.ts';

parentPort?.on('message', async ({ id, plan, count, next }: Assignment) => {
  const model = await MODELS[plan.model]();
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
