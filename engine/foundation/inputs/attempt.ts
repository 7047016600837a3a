import type { z } from 'zod';
import { refuse } from '../documents/input-error.ts';
import { isObject } from '../documents/json.ts';
import { checkSize } from '../documents/size.ts';

/** In more values than this, the search stops at the first of a wrong type: a fault in each would fill the memory. */
const SEARCHED_THROUGH = 2_000_000;

function shortened(value: unknown, most: number): unknown {
  if (Array.isArray(value)) return value.slice(0, most).map((entry) => shortened(entry, most));
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, shortened(entry, most)]));
}

/** zod's `safeParse`, for input of any size. Of a great many faults it gives those at the start of their lists. */
export function attempt<T extends z.ZodType>(schema: T, value: unknown): z.ZodSafeParseResult<z.output<T>> {
  const count = checkSize(value);
  const context = { abortEarly: count > SEARCHED_THROUGH } as Parameters<T['safeParse']>[1];
  // zod passes a list's faults on as arguments, and about 100,000 of them overflow the stack.
  for (
    let [sound, most, overflowing] = [0, count, count];
    ;
    most = Math.ceil(Math.sqrt((sound + 1) * (overflowing - 1)))
  ) {
    try {
      const parsed = schema.safeParse(most === count ? value : shortened(value, most), context);
      if (!parsed.success || most === count) return parsed;
      sound = most;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      overflowing = most;
    }
    if (overflowing - sound <= 1) refuse([], 'too many values are faulty to list them');
  }
}
