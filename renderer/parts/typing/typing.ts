import { useLayoutEffect, useState, useSyncExternalStore } from 'react';
import { Signal } from './signal.ts';

interface Control {
  commit?(): void;
}

const mounted = new Set<Control>();
/** Those that hold text not yet passed on. */
const open = new Set<Control>();
const changed = new Signal();

export const isTyping = (): boolean => open.size > 0;

export function useIsTyping(): boolean {
  return useSyncExternalStore(changed.subscribe, isTyping);
}

/** Asks every control, since a busy page may not yet have drawn the fact that one holds text. */
export function commitTyping(): void {
  for (const control of [...mounted]) control.commit?.();
}

/** Declares whether a control holds typed text. `commit` is called when the control or the page goes, even if it holds none. */
export function useTyping(active: boolean, commit?: () => void): void {
  const [control] = useState<Control>({});
  useLayoutEffect(() => void (control.commit = commit));
  useLayoutEffect(() => {
    mounted.add(control);
    return () => {
      mounted.delete(control);
      control.commit?.();
    };
  }, [control]);
  useLayoutEffect(() => {
    if (!active) return undefined;
    open.add(control);
    changed.emit();
    return () => {
      open.delete(control);
      changed.emit();
    };
  }, [control, active]);
}
