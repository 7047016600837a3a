import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkNesting } from '#engine/foundation/documents/nesting.ts';

/** Any heap has room for this, and asking would slow the start. */
const LITTLE = 16 << 20;

/** For JSON text from outside, before it is parsed. A heap that fills during parsing ends the whole process, even from a thread. */
export function checkJsonText(text: string, name: string): void {
  const bytes = checkNesting(text, name);
  if (bytes > LITTLE && bytes > process.getBuiltinModule('node:v8').getHeapStatistics().total_available_size)
    refuse([], `${name} is too large for this computer’s memory`);
}
