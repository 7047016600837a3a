import type { z } from 'zod';
import { parse } from '#engine/foundation/inputs/parse.ts';
import type { Workbench } from './workbench.ts';

export interface Route<Input, Output> {
  (workbench: Workbench, input: unknown): Output | Promise<Output>;
  takes?: Input;
}

/** A call that the window can make. Its input is checked before it is used. */
export function route<Schema extends z.ZodType, Output>(
  schema: Schema,
  answer: (workbench: Workbench, input: z.output<Schema>) => Output | Promise<Output>,
): Route<z.input<Schema>, Output> {
  return (workbench, input) => answer(workbench, parse(schema, input));
}

export function download(bytes: Uint8Array | string): Response {
  return new Response(bytes as BodyInit, { headers: { 'content-type': 'application/octet-stream' } });
}
