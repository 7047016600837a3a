import { type ReactNode, useState } from 'react';
import { listText } from '#engine/foundation/exhibits/format.ts';
import type { CloseView } from '#main/services/company/view.ts';
import { InputField } from '#renderer/parts/controls/controls.tsx';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { timeText } from '#renderer/parts/controls/locale.ts';
import { Alert } from '#renderer/parts/controls/messages.tsx';
import { call } from '#renderer/state/api.ts';
import { href } from '#renderer/state/route.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';

function SignOffDialog({ item, view, onClose }: { item: number; view: CloseView; onClose(): void }): ReactNode {
  const { refresh, storeAll } = useWorkspace();
  const [words, setWords] = useState('');
  const agreed = view.lines.filter(({ isAgreed }) => isAgreed).length;
  const open = view.warnings.filter(({ level, acknowledged }) => level === 'check' && !acknowledged).length;
  const queried = view.lines.filter(({ queries }) => queries).map(({ name }) => name);
  const work = async (): Promise<void> => {
    await storeAll();
    await (view.signed
      ? call('close.withdraw', { item, reason: words })
      : call('close.signOff', { item, comment: words }));
    await refresh();
  };
  const label = view.signed ? 'Withdraw' : 'Sign off';
  return (
    <Dialog
      title={view.signed ? 'Withdraw the sign-off' : 'Sign off the close'}
      onClose={onClose}
      action={{ label, disabled: view.signed ? !words.trim() : queried.length > 0, work }}
    >
      <p className="help">
        {view.signed
          ? 'The close will follow its reviews again. The signed run stays in the history, and a later close keeps it as its prior.'
          : `The figures are stored, and no later edit or import changes them. Lines agreed: ${agreed} of ${view.lines.length}. Warnings still to check: ${open}. If you prepared any of it, your sign-off is labelled so.`}
      </p>
      {!view.signed && queried.length > 0 && <Alert>Answer the queries on {listText(queried)} first.</Alert>}
      <InputField label={view.signed ? 'Reason' : 'Comment'} type="prose" value={words} onChange={setWords} />
    </Dialog>
  );
}

export function SignOffButton({ item, view }: { item: number; view: CloseView }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button
        className={view.signed ? undefined : 'primary'}
        disabled={view.issues.length > 0}
        onClick={() => setOpen(true)}
      >
        {view.signed ? 'Withdraw sign-off…' : 'Sign off…'}
      </button>
      {open && <SignOffDialog item={item} view={view} onClose={() => setOpen(false)} />}
    </>
  );
}

export function Signature({ signed }: Pick<CloseView, 'signed'>): ReactNode {
  if (!signed) return null;
  return (
    <p className="banner good">
      Signed off by {signed.user}, {timeText(signed.time)}, as <a href={href('run', signed.run)}>run {signed.run}</a>.{' '}
      {signed.comment}
      {signed.editedSince && ' Its reviews or data have been edited since; the figures here are the signed ones.'}
    </p>
  );
}
