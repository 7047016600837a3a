import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { messageOf } from '#engine/foundation/documents/input-error.ts';
import { Alert } from './messages.tsx';

interface Props {
  title: string;
  onClose(): void;
  /** The main button. The dialog closes when its work succeeds, and shows why if it does not. */
  action?: { label: string; disabled?: boolean; work(): unknown };
  wide?: boolean;
  children: ReactNode;
}

export function Dialog({ title, onClose, action, wide, children }: Props): ReactNode {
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
      onClose={(event) => event.target === element.current && onClose()}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || !(event.target instanceof HTMLInputElement) || event.target.closest('.grid'))
          return;
        event.preventDefault();
        void act();
      }}
    >
      <h2 id={heading}>{title}</h2>
      <div className="dialog-body">{children}</div>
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
