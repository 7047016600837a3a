import { type ReactNode, useState } from 'react';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { call } from '#renderer/state/api.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';

interface Switching {
  /** Stores every edit, asks if a job of any window is running, and only then does the work. */
  leave(work: () => Promise<unknown>): Promise<void>;
  question: ReactNode;
}

export function useSwitching(): Switching {
  const { storeAll, refresh } = useWorkspace();
  const [asking, setAsking] = useState<{ answer(agreed: boolean): void }>();
  const leave = async (work: () => Promise<unknown>): Promise<void> => {
    await storeAll();
    const isFree = (await call('jobs.running', {})) === 0;
    if (isFree || (await new Promise<boolean>((answer) => setAsking({ answer })))) await work().finally(refresh);
  };
  const question = asking && (
    <Dialog
      title="A calculation is still running"
      action={{ label: 'Stop it and switch', work: () => asking.answer(true) }}
      onClose={() => {
        asking.answer(false);
        setAsking(undefined);
      }}
    >
      <p>Opening another workspace stops it, and its result is not stored.</p>
    </Dialog>
  );
  return { leave, question };
}
