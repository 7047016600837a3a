import { createContext, type ReactNode, useCallback } from 'react';
import type { Addition } from '#engine/foundation/exhibits/exhibit.ts';
import { call } from '#renderer/state/api.ts';
import { href } from '#renderer/state/route.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';

/** Absent where exhibits are not those of a stored run, and their additions are then not offered. */
export const AddContext = createContext<((addition: Addition) => void) | undefined>(undefined);

export function Adding({ run, children }: { run: number; children: ReactNode }): ReactNode {
  const { attempt, say, storeAll } = useWorkspace();
  const add = useCallback(
    (addition: Addition) =>
      void attempt(async () => {
        await storeAll();
        const { item, itemName, name, isNew } = await call('runs.add', { id: run, ...addition });
        const text = isNew
          ? `“${name}” is now a ${addition.entry} of “${itemName}”.`
          : `“${itemName}” has this ${addition.entry} already, as “${name}”.`;
        say(text, false, { label: 'Open it', to: href('item', item) });
      }),
    [run, attempt, say, storeAll],
  );
  return <AddContext value={add}>{children}</AddContext>;
}
