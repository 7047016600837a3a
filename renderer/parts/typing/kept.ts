import { useMemo, useSyncExternalStore } from 'react';
import { Signal } from './signal.ts';

const REFUSAL = 'refusal ';

/** Typed text that has no place in a document. It outlives the page: state/kept-file.ts stores it. */
class Kept {
  readonly changed = new Signal();
  /** The keys changed since they were last stored. */
  readonly unstored = new Set<string>();
  texts: ReadonlyMap<string, string> = new Map();

  load(texts: Record<string, string>): void {
    this.texts = new Map(Object.entries(texts));
    this.changed.emit();
  }

  set(key: string, text: string | undefined): void {
    if (this.texts.get(key) === text) return;
    const texts = new Map(this.texts);
    if (text === undefined) texts.delete(key);
    else texts.set(key, text);
    this.texts = texts;
    this.unstored.add(key);
    this.changed.emit();
  }

  keysUnder(prefix: string): string[] {
    return [...this.texts.keys()].filter((key) => key.startsWith(prefix));
  }
}

export const kept = new Kept();

export function useKeptTexts(): ReadonlyMap<string, string> {
  return useSyncExternalStore(kept.changed.subscribe, () => kept.texts);
}

/** Says that typed text could not be taken. The notice stays, through a close too, until it is dismissed. */
export function refuseTyped(text: string, place: string, reason: string): void {
  const message = `${place}: ${text.trim() ? `“${text}”` : 'the entry'} was not stored. ${reason}`;
  kept.set(REFUSAL + message, message);
}

export function useRefusals(): { text: string; dismiss(): void }[] {
  const texts = useKeptTexts();
  return useMemo(
    () =>
      [...texts]
        .filter(([key]) => key.startsWith(REFUSAL))
        .map(([key, text]) => ({ text, dismiss: () => kept.set(key, undefined) })),
    [texts],
  );
}
