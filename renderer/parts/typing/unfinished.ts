import { createContext, use, useEffect, useEffectEvent } from 'react';
import { kept } from './kept.ts';

/** What the kept keys of the enclosing dialog start with. */
export const UnfinishedContext = createContext<string | undefined>(undefined);

/** Inside a dialog, gives a control back what it held when the dialog was left unanswered. Returns the function that keeps it. */
export function useUnfinished(name: string | undefined, restore: (text: string) => void): (text: string) => void {
  const dialog = use(UnfinishedContext);
  const key = dialog && name && dialog + name;
  const onFound = useEffectEvent(restore);
  useEffect(() => {
    const text = key ? kept.texts.get(key) : undefined;
    if (text !== undefined) onFound(text);
  }, [key]);
  return (text) => void (key && kept.set(key, text));
}
