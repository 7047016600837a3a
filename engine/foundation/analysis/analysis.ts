import type { z } from 'zod';
import type { Section } from '../exhibits/exhibit.ts';
import type { Runner } from '../simulation/runner.ts';

export interface Result {
  warnings: string[];
}

/** One kind of analysis: its input, its computation, and the exhibits that every screen and report draws. */
export interface Analysis<Input = unknown, Output extends Result = Result> {
  schema: z.ZodType<Input>;
  /** The method in a few sentences, for reports. */
  method: string;
  compute(input: Input, runner: Runner): Output | Promise<Output>;
  exhibits(result: Output, input: Input): Section[];
  /** Its figures come from a search for an optimum, so rounding moves them further. */
  fitted?: true;
  /** Refuses, without the work of a run, what the schema alone cannot. */
  check?(input: Input): unknown;
}

export function defineAnalysis<Input, Output extends Result>(parts: Analysis<Input, Output>): Analysis<Input, Output> {
  return parts;
}
