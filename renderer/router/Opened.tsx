import { type ReactNode, use, useEffect } from 'react';
import { worded } from '#renderer/parts/controls/locale.ts';
import { Alert } from '#renderer/parts/controls/messages.tsx';
import { RehearsalContext } from '#renderer/parts/typing/rehearsal.ts';
import { closeHolding, ClosesContext } from '#renderer/state/closes.ts';
import { type Draft, useDraft } from '#renderer/state/draft.ts';
import { href } from '#renderer/state/route.ts';
import { type Item, useAnswer } from '#renderer/state/workspace.ts';

function SignedNotice({ item: { kind, folder } }: { item: Item }): ReactNode {
  const close = closeHolding(use(ClosesContext).closes, folder);
  if (!close?.signed || (kind !== 'reserve' && kind !== 'triangle')) return null;
  return (
    <p className="banner warning">
      This belongs to a <a href={href('item', close.item)}>close that is signed off</a>. An edit here neither changes it
      nor is rolled forward, unless the sign-off is withdrawn.
    </p>
  );
}

function QueryNotices({ item: { item, kind, folder } }: { item: Item }): ReactNode {
  const close = closeHolding(use(ClosesContext).closes, folder);
  const { answer: queries = [] } = useAnswer(
    'close.queries',
    close && kind === 'reserve' ? { item: close.item, review: item } : undefined,
  );
  return queries.map(({ judgement, user, text }) => (
    <p key={judgement} className="banner warning">
      Query by {user} on “{worded(judgement)}”: {text}{' '}
      <a href={href('item', close?.item ?? 0)}>Answer it under the close’s Review.</a>
    </p>
  ));
}

/** An item's draft, with undo, for the screen that shows it. */
export function Opened({ item, children }: { item: Item; children(draft: Draft): ReactNode }): ReactNode {
  const draft = useDraft(item);

  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      // Text that is being typed has the browser's own undo.
      if (
        !(event.ctrlKey || event.metaKey) ||
        (key !== 'z' && key !== 'y') ||
        (event.target as Element).matches('textarea, input:not([type=checkbox]), dialog *')
      )
        return;
      event.preventDefault();
      if (key === 'y' || event.shiftKey) draft.redo();
      else draft.undo();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });

  if (draft.value === undefined) return typeof draft.status === 'object' && <Alert>{draft.status.error}</Alert>;
  return (
    <RehearsalContext value={draft.rehearse}>
      <SignedNotice item={item} />
      <QueryNotices item={item} />
      {children(draft)}
    </RehearsalContext>
  );
}
