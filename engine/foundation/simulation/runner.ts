import { Random } from '../numerics/random.ts';
import type { Draw } from './model.ts';
import type { Frame, Tally } from './tally.ts';

/** All that a thread needs to draw and tally any chunk of a simulation. */
export interface Plan {
  model: string;
  parameters: unknown;
  seed: number;
  simulations: number;
  chunkSize: number;
  frames: Frame[];
  /** The most that memory allows to draw at once. */
  threads: number;
}

/** What is known of a plan before its first chunk is drawn. */
export type Outline = Omit<Plan, 'frames'>;

/** Decides where chunks are drawn. The figures do not depend on it. */
export interface Runner {
  /** A simulation of this many values is coming, so threads can start while it is prepared. */
  expect(values: number): void;
  /** Lets other threads prepare, and draw a chunk each, while the caller draws chunk 0. `tally` must be called next. */
  begin(outline: Outline, count: number): void;
  /** Tallies chunks 1 to `count` − 1, in order; `here` does one on the calling thread. */
  tally(plan: Plan, count: number, here: (chunk: number) => Tally[]): Promise<Tally[][]>;
  /** Declares that the job has this many simulations of similar length, for the progress bar. */
  stages(count: number): void;
  /** Declares a further stage, of work other than simulation. Gives the function to call after each of its steps. */
  preparation(steps: number): () => void;
  /** Tells whoever is waiting what to expect. It is no part of the result. */
  notice(text: string): void;
}

export const singleThread: Runner = {
  expect: () => undefined,
  begin: () => undefined,
  stages: () => undefined,
  preparation: () => () => undefined,
  notice: () => undefined,
  tally: async (_plan, count, here) => Array.from({ length: count - 1 }, (_, index) => here(index + 1)),
};

export function drawChunk(draw: Draw, plan: Omit<Outline, 'threads'>, chunk: number): [Float64Array[], number] {
  const size = Math.min(plan.chunkSize, plan.simulations - chunk * plan.chunkSize);
  return [draw((...name) => new Random(plan.seed, chunk, ...name), size), size];
}
