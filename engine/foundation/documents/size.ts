import { type Path, refuse } from './input-error.ts';

const GB = 1 << 30;
export const MEMORY_LIMIT = 2 * GB;

/** Refuses work that would hold too much. `remedy` says what to make smaller. */
export function checkMemory(bytes: number, path: Path, remedy: string): void {
  if (bytes <= MEMORY_LIMIT) return;
  const need = `this job needs about ${(Math.ceil((10 * bytes) / GB) / 10).toFixed(1)} GB of memory`;
  refuse(path, `${need}, and the limit is ${MEMORY_LIMIT / GB} GB: ${remedy}`);
}

/** Holds the largest import. A run keeps several copies of its input, one of them as text. */
export const MOST_VALUES = 30_000_000;
/** A list or a set of fields takes the room of this many figures, before any of its own. */
export const HOLDER = 6;

/** How many figures' room plain data takes. Counting stops once past `most`, since links can repeat one part endlessly. */
export function valuesIn(root: unknown, most = Infinity): number {
  let count = 0;
  const visit = (value: object): void => {
    if (ArrayBuffer.isView(value)) count += HOLDER + value.byteLength / 8;
    else {
      const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
      count += HOLDER + parts.length;
      for (let k = 0; k < parts.length && count <= most; k++) {
        const part = parts[k];
        if (typeof part === 'object' && part !== null) visit(part);
      }
    }
  };
  if (typeof root === 'object' && root !== null) visit(root);
  return count;
}

export function checkValues(count: number, path: Path, name = 'a document, with its files and links,'): void {
  if (count > MOST_VALUES)
    refuse(
      path,
      `too large: ${name} may hold ${MOST_VALUES.toLocaleString('en')} values, with each list or row counting for ${HOLDER} more`,
    );
}

/** The refusal names the field that holds the most. */
export function checkSize(document: unknown): number {
  const count = valuesIn(document, MOST_VALUES);
  if (count <= MOST_VALUES) return count;
  const fields = Object.entries(document as object).map(([key, own]) => ({ key, size: valuesIn(own, MOST_VALUES) }));
  checkValues(count, [fields.reduce((a, b) => (b.size > a.size ? b : a)).key]);
  return count;
}
