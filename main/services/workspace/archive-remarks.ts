import { z } from 'zod';
import { getContent } from '#db/contents.ts';
import { createItem, itemsInFolder, saveItem, type Version } from '#db/items.ts';
import type { Store } from '#db/store.ts';

// How a reviewer's agreements and queries are kept, and how those of two workspaces become one record.

export const ACTS = ['agree', 'query', 'answer'] as const;

export const remarkSchema = z.object({
  line: z.string(),
  judgement: z.string(),
  act: z.enum(ACTS),
  text: z.string().optional(),
  user: z.string(),
  time: z.string(),
});

export type Remark = z.infer<typeof remarkSchema>;

/** One item for each close, named by its number. */
function remarksItem(store: Store, close: number): Version | undefined {
  return itemsInFolder(store, 'remarks', '').find(({ name }) => name === String(close));
}

export function remarksOf(store: Store, close: number): Remark[] {
  const item = remarksItem(store, close);
  return item ? (getContent(store, item.content) as Remark[]) : [];
}

export function saveRemarks(store: Store, close: number, content: Remark[]): void {
  const found = remarksItem(store, close);
  if (found) saveItem(store, found.item, { content });
  else createItem(store, 'remarks', { name: String(close), content });
}

/** By what identifies each. One that was made twice in an instant counts twice. */
function keyed(remarks: Remark[]): Map<string, Remark> {
  const found = new Map<string, Remark>();
  for (const remark of remarks) {
    let key = JSON.stringify([remark.time, remark.user, remark.act, remark.text]);
    while (found.has(key)) key += '+';
    found.set(key, remark);
  }
  return found;
}

/** The remarks on one judgement, of which the last decides. Each side keeps its order, since clocks differ. */
function mergedThread(ours: Remark[], theirs: Remark[]): Remark[] {
  const sides = [keyed(ours), keyed(theirs)];
  const left = sides.map((side) => [...side.keys()]);
  const isShared = (key: string): boolean => sides.every((side) => side.has(key));
  // Nobody has answered a query that they have not seen, so its side goes last.
  const waits = [ours, theirs].map((own, s) => own.at(-1)?.act === 'query' && !isShared(left[s].at(-1) ?? ''));
  const nextSide = ([a, b]: (string | undefined)[]): number => {
    if (a === undefined || b === undefined) return Number(a === undefined);
    if (isShared(a) !== isShared(b)) return Number(isShared(a));
    return Number(waits[0] === waits[1] ? b < a : waits[0]);
  };
  const merged = new Map<string, Remark | undefined>();
  while (left.some(({ length }) => length > 0)) {
    const s = nextSide(left.map((keys) => keys.at(0)));
    const [key] = left[s];
    merged.set(key, sides[s].get(key));
    for (const keys of left) while (merged.has(keys[0])) keys.shift();
  }
  return [...merged.values()].filter((remark) => remark !== undefined);
}

/** Adds those that the close lacks, and gives how many they were. */
export function mergeRemarks(store: Store, close: number, incoming: Remark[]): number {
  const here = remarksOf(store, close);
  const [ours, theirs] = [here, incoming].map((own) =>
    Map.groupBy(own, ({ line, judgement }) => JSON.stringify([line, judgement])),
  );
  const merged = [...new Set([...ours.keys(), ...theirs.keys()])].flatMap((thread) =>
    mergedThread(ours.get(thread) ?? [], theirs.get(thread) ?? []),
  );
  if (merged.length > here.length) saveRemarks(store, close, merged);
  return merged.length - here.length;
}
