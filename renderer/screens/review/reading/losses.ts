import { useMemo } from 'react';
import type { Path } from '#engine/foundation/documents/input-error.ts';
import { valueAt } from '#engine/foundation/documents/json.ts';
import { type Losses, lossesOf } from '#engine/foundation/triangle/losses.ts';
import { triangleSchema } from '#engine/foundation/triangle/schema.ts';
import { useEditor } from '#renderer/panels/form/editor.ts';

/** What the work gives, or undefined if it refuses. The preview reports the refusal. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function useLosses(base: Path): Losses | undefined {
  const triangle = valueAt(useEditor().view, [...base, 'triangle']);
  return useMemo(() => unlessRefused(() => lossesOf(triangleSchema.parse(triangle))), [triangle]);
}
