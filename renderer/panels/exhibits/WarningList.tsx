import { type ReactNode, useState } from 'react';
import type { Warning } from '#engine/foundation/documents/warning.ts';
import type { Wording } from '#engine/foundation/exhibits/wording.ts';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { InputField } from '#renderer/parts/controls/controls.tsx';

/** Without a reason, it takes the acknowledgement back. */
export type Acknowledge = (warning: string, reason?: string) => void;

const OPEN_NOTES = 3;

function ReasonDialog({
  warning,
  onGiven,
  onClose,
}: {
  warning: string;
  onGiven(reason: string): void;
  onClose(): void;
}): ReactNode {
  const [reason, setReason] = useState('');
  return (
    <Dialog
      title="Acknowledge the warning"
      onClose={onClose}
      action={{ label: 'Acknowledge', disabled: !reason.trim(), work: () => onGiven(reason.trim()) }}
    >
      <p>{warning}</p>
      <InputField
        label="Reason"
        help="Reports print it. It lapses if the warning’s figures change."
        type="prose"
        value={reason}
        onChange={setReason}
      />
    </Dialog>
  );
}

/** Every “check this” stands open, under the number that marks its figures. Notes fold away beside them, or if they are many. */
export function WarningList({
  warnings,
  wording,
  onAcknowledge,
  openNotes = OPEN_NOTES,
}: {
  warnings: Warning[];
  wording: Wording;
  onAcknowledge?: Acknowledge;
  /** More notes than this are folded. */
  openNotes?: number;
}): ReactNode {
  const [asked, setAsked] = useState<string>();
  const [checks, notes] = ['check', 'note'].map((wanted) => warnings.filter(({ level }) => level === wanted));
  return (
    <>
      {checks.length > 0 && (
        <ol className="checks" aria-label="To check">
          {checks.map(({ text, acknowledged }, k) => (
            <li key={text} className={acknowledged ? 'banner' : 'banner warning'}>
              <span>
                <b>{k + 1}. Check this:</b> {wording(text)}
                {acknowledged && <i> Acknowledged: {acknowledged}</i>}
              </span>
              {onAcknowledge && (
                <button className="quiet" onClick={() => (acknowledged ? onAcknowledge(text) : setAsked(text))}>
                  {acknowledged ? 'Reopen' : 'Acknowledge…'}
                </button>
              )}
            </li>
          ))}
        </ol>
      )}
      {notes.length > 0 && (
        <details className="banner notes" open={checks.length === 0 && notes.length <= openNotes}>
          <summary>{notes.length === 1 ? '1 note' : `${notes.length} notes`}</summary>
          <ul>
            {notes.map(({ text }) => (
              <li key={text}>{wording(text)}</li>
            ))}
          </ul>
        </details>
      )}
      {asked && onAcknowledge && (
        <ReasonDialog
          warning={wording(asked)}
          onGiven={(reason) => onAcknowledge(asked, reason)}
          onClose={() => setAsked(undefined)}
        />
      )}
    </>
  );
}
