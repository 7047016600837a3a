import { useCallback, useEffect, useRef, useState } from 'react';
import { messageOf } from '#engine/foundation/documents/input-error.ts';
import { ApiError, call } from './api.ts';
import { type Item, useWorkspace } from './workspace.ts';

const SAVE_DELAY = 500;
const UNDO_STEPS = 200;

export interface Draft {
  item: Item;
  /** Undefined until loaded. */
  value: unknown;
  status: 'saved' | 'saving' | { error: string; conflict: boolean };
  change(update: (current: unknown) => unknown): void;
  undo(): void;
  redo(): void;
  /** Resolves once every edit is stored. With `force`, writes over a change made elsewhere. */
  flush(force?: boolean): Promise<void>;
  /** Takes the stored version, keeping the unsaved one a step of undo away. */
  reload(): Promise<void>;
}

/** An item being edited: it saves itself, and remembers its edits for undo. */
export function useDraft(item: Item): Draft {
  const { saved, say, unsaved } = useWorkspace();
  const [value, setValue] = useState<unknown>();
  const [status, setStatus] = useState<Draft['status']>('saved');
  const held = useRef({
    value,
    stored: value,
    base: 0,
    past: [] as unknown[],
    future: [] as unknown[],
    timer: 0,
    queue: Promise.resolve(),
  });
  const id = item.item;

  const flush = useCallback(
    function flush(force = false): Promise<void> {
      const own = held.current;
      clearTimeout(own.timer);
      const store = async (): Promise<void> => {
        const content = own.value;
        if (content !== own.stored) {
          const version = await call('items.save', { item: id, content, base: force ? undefined : own.base }).catch(
            (error: unknown) => {
              setStatus({ error: messageOf(error), conflict: error instanceof ApiError && error.fault === 'conflict' });
              throw error;
            },
          );
          const isNew = version.version !== own.base;
          Object.assign(own, { stored: content, base: version.version });
          if (isNew) saved(version);
        }
        if (own.value !== content) return;
        unsaved.delete(flush);
        setStatus('saved');
      };
      return (own.queue = own.queue.then(store, store));
    },
    [id, saved, unsaved],
  );

  const show = useCallback(
    (next: unknown): void => {
      const own = held.current;
      setValue((own.value = next));
      setStatus('saving');
      unsaved.add(flush);
      clearTimeout(own.timer);
      // A failure is shown through the status, with a way to try again.
      own.timer = window.setTimeout(() => flush().catch(() => undefined), SAVE_DELAY);
    },
    [flush, unsaved],
  );

  const load = useCallback(
    async (overEdits: boolean): Promise<void> => {
      const own = held.current;
      const before = own.value;
      const { value: stored, version } = await call('items.get', { item: id });
      if (!overEdits && (own.value !== before || version <= own.base)) return;
      const same = JSON.stringify(stored) === JSON.stringify(before);
      if (before !== undefined && !same) own.past.push(before);
      setValue((own.value = own.stored = same ? before : stored));
      own.base = version;
      unsaved.delete(flush);
      setStatus('saved');
    },
    [id, flush, unsaved],
  );

  // A version made elsewhere is taken unless there are edits here, which then meet it as a conflict.
  useEffect(() => {
    const own = held.current;
    if (item.version > own.base && own.value === own.stored)
      load(false).catch((error: unknown) => setStatus({ error: messageOf(error), conflict: false }));
  }, [item.version, load]);

  useEffect(
    () => () => void flush().catch((error: unknown) => say(`The last edit was not saved: ${messageOf(error)}`, true)),
    [flush, say],
  );

  const travel = (from: 'past' | 'future', to: 'past' | 'future') => (): void => {
    const own = held.current;
    if (own[from].length === 0) return;
    own[to].push(own.value);
    show(own[from].pop());
  };
  const change = useCallback(
    (update: (current: unknown) => unknown): void => {
      const own = held.current;
      const next = update(own.value);
      Object.assign(own, { past: [...own.past.slice(-UNDO_STEPS), own.value], future: [] });
      show(next);
    },
    [show],
  );
  return {
    item,
    value,
    status,
    change,
    undo: travel('past', 'future'),
    redo: travel('future', 'past'),
    flush,
    reload: () => load(true),
  };
}
