import { kept } from '#renderer/parts/typing/kept.ts';
import { call, callLasting } from './api.ts';

export async function storeKept(): Promise<void> {
  const changes = [...kept.unstored].map((key) => [key, kept.texts.get(key) ?? null] as const);
  if (changes.length === 0) return;
  await callLasting('kept.set', { changes: Object.fromEntries(changes) });
  for (const [key, text] of changes) if ((kept.texts.get(key) ?? null) === text) kept.unstored.delete(key);
}

/** Whether closing now would lose any of it. A removal that is not stored loses nothing. */
export const isKeptUnstored = (): boolean => [...kept.unstored].some((key) => kept.texts.has(key));

/** Reads what earlier pages kept, and from then on stores each change. */
export async function loadKept(): Promise<void> {
  kept.load(await call('kept.get', {}));
  let queue = Promise.resolve();
  // What fails stays unstored: leaving tries again, and asks if that fails too.
  kept.changed.subscribe(() => void (queue = queue.then(storeKept).catch(() => undefined)));
}
