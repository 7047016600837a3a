/** A text in terms of another: each part is new text, or the start and length of a stretch of the other. */
export type Patch = (string | [start: number, length: number])[];

/** The shortest stretch that is worth copying. */
const BLOCK = 24;

function sharedAfter(a: string, i: number, b: string, j: number, most: number): number {
  let length = 0;
  while (length < most && a.charCodeAt(i + length) === b.charCodeAt(j + length)) length++;
  return length;
}

function sharedBefore(a: string, i: number, b: string, j: number, most: number): number {
  let length = 0;
  while (length < most && a.charCodeAt(i - length - 1) === b.charCodeAt(j - length - 1)) length++;
  return length;
}

/** The first place of each block of the text between two offsets. */
function blocksOf(text: string, from: number, to: number): Map<string, number> {
  const places = new Map<string, number>();
  for (let at = to - BLOCK; at >= from; at -= BLOCK) places.set(text.slice(at, at + BLOCK), at);
  return places;
}

/** The text between two offsets, with each block that the base has copied, and grown both ways. */
function matchBlocks(base: string, blocks: Map<string, number>, text: string, from: number, to: number): Patch {
  const patch: Patch = [];
  let written = from;
  for (let at = from; at + BLOCK <= to; at = Math.max(at + 1, written)) {
    const found = blocks.get(text.slice(at, at + BLOCK));
    if (found === undefined) continue;
    const before = sharedBefore(base, found, text, at, at - written);
    const after = sharedAfter(base, found, text, at, to - at);
    patch.push(text.slice(written, at - before), [found - before, before + after]);
    written = at + after;
  }
  return [...patch, text.slice(written, to)];
}

export function patchBetween(base: string, text: string): Patch {
  const shorter = Math.min(base.length, text.length);
  const start = sharedAfter(base, 0, text, 0, shorter);
  const end = sharedBefore(base, base.length, text, text.length, shorter - start);
  const middle = matchBlocks(base, blocksOf(base, start, base.length - end), text, start, text.length - end);
  const parts: Patch = [[0, start], ...middle, [base.length - end, end]];
  return parts.filter((part) => (typeof part === 'string' ? part : part[1]));
}

export function patched(base: string, patch: Patch): string {
  return patch.map((part) => (typeof part === 'string' ? part : base.slice(part[0], part[0] + part[1]))).join('');
}
