import type { Random } from '../numerics/random.ts';
import type { Frame, Tally } from './tally.ts';

/**
 * Draws one chunk: `size` values of every series. It may reuse its arrays from call to call.
 * `stream` gives the chunk's own random stream for a named purpose.
 */
export type Draw = (stream: (...name: (string | number)[]) => Random, size: number) => Float64Array[];

export interface Model<Parameters> {
  /** The key under which other threads find it in `MODELS`. */
  name: string;
  /** Parameters are plain data, since they are copied to each thread. */
  prepare(parameters: Parameters, capacity: number): Draw;
}

/** All that a thread needs to draw and tally any chunk of a simulation. */
export interface Plan {
  model: string;
  parameters: unknown;
  seed: number;
  simulations: number;
  chunkSize: number;
  frames: Frame[];
}

/** Decides where chunks are drawn. The figures do not depend on it. */
export interface Runner {
  /** A simulation of this many values is coming, so threads can start while it is prepared. */
  expect(values: number): void;
  /** Tallies chunks 1 to `count` − 1, in order; `here` does one on the calling thread. */
  tally(plan: Plan, count: number, here: (chunk: number) => Tally[]): Promise<Tally[][]>;
  /** Declares that the job has this many simulations of similar length, for the progress bar. */
  stages(count: number): void;
}

export const singleThread: Runner = {
  expect: () => undefined,
  stages: () => undefined,
  tally: async (_plan, count, here) => Array.from({ length: count - 1 }, (_, index) => here(index + 1)),
};
