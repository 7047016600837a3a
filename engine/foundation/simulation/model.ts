import { Random } from '../numerics/random.ts';

/**
 * Draws one chunk: `size` values of every series. It may reuse its arrays from call to call.
 * `stream` gives the chunk's own random stream for a named purpose.
 */
export type Draw = (stream: (...name: (string | number)[]) => Random, size: number) => Float64Array[];

export interface Model<Parameters> {
  /** The key under which other threads find it in the catalogue. */
  name: string;
  /** Parameters are plain data, since they are copied to each thread. */
  prepare(parameters: Parameters, capacity: number): Draw;
  /** How many figures it holds for each year of a chunk, where that can be far more than its series. */
  held?(parameters: Parameters, capacity: number): number;
}
