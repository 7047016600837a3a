import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { messageOf } from '#engine/foundation/documents/input-error.ts';
import { kept, useKeptTexts } from '../typing/kept.ts';
import { RehearsalContext } from '../typing/rehearsal.ts';
import { useTyping } from '../typing/typing.ts';
import { UnfinishedContext } from '../typing/unfinished.ts';
import { Alert } from './messages.tsx';

interface Props {
  title: string;
  onClose(): void;
  /** The main button. The dialog closes when its work succeeds, and shows why if it does not. */
  action?: { label: string; disabled?: boolean; work(): unknown };
  wide?: boolean;
  /** What is typed in it is not worth keeping if it is left unanswered. */
  forgetful?: boolean;
  children: ReactNode;
}

/** What is typed in a dialog is kept until it is answered or cancelled. */
function useUnfinishedText(title: string): { prefix: string; restored: boolean; forget(): void } {
  const [prefix] = useState(`dialog ${location.hash} ${title}: `);
  const [restored] = useState(() => kept.keysUnder(prefix).length > 0);
  useTyping([...useKeptTexts().keys()].some((key) => key.startsWith(prefix)));
  return { prefix, restored, forget: () => kept.keysUnder(prefix).forEach((key) => kept.set(key, undefined)) };
}

export function Dialog({ title, onClose, action, wide, forgetful, children }: Props): ReactNode {
  const { prefix, restored, forget } = useUnfinishedText(title);
  const element = useRef<HTMLDialogElement>(null);
  const heading = useId();
  const [error, setError] = useState<string>();
  const [busy, setBusy] = useState(false);
  useEffect(() => element.current?.showModal(), []);
  const close = (): void => element.current?.close();
  const act = async (): Promise<void> => {
    if (!action || action.disabled || busy) return;
    setBusy(true);
    try {
      await action.work();
      forget();
      close();
    } catch (failure) {
      setError(messageOf(failure));
    }
    setBusy(false);
  };
  return (
    <dialog
      ref={element}
      className={wide ? 'wide' : undefined}
      aria-labelledby={heading}
      onClose={(event) => {
        if (event.target !== element.current) return;
        forget();
        onClose();
      }}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || !(event.target instanceof HTMLInputElement) || event.target.closest('.grid'))
          return;
        event.preventDefault();
        void act();
      }}
    >
      <h2 id={heading}>{title}</h2>
      {restored && <p className="help">This holds what you had typed when you last left it. Cancel discards that.</p>}
      <div className="dialog-body">
        <UnfinishedContext value={forgetful ? undefined : prefix}>
          <RehearsalContext value={undefined}>{children}</RehearsalContext>
        </UnfinishedContext>
      </div>
      {error && <Alert>{error}</Alert>}
      <div className="row end">
        <button onClick={close}>{action ? 'Cancel' : 'Close'}</button>
        {action && (
          <button className="primary" disabled={action.disabled || busy} onClick={act}>
            {action.label}
          </button>
        )}
      </div>
    </dialog>
  );
}
