import type { ReactNode } from 'react';
import type { Draft } from '#renderer/state/draft.ts';
import { go } from '#renderer/state/route.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';

/** Opens the range that follows this review, which is started on first use. */
export function RangeButton({ draft }: { draft: Draft }): ReactNode {
  const { attempt, create, items } = useWorkspace();
  const { item, name: review, folder } = draft.item;
  const name = `${review.slice(0, 180)} range`;
  const open = (): Promise<void> =>
    attempt(async () => {
      await draft.flush();
      const started = items.find(
        (own) => own.kind === 'reserve-range' && own.name === name && own.folder === folder && !own.archived,
      );
      if (started) return go('item', started.item);
      await create({
        kind: 'reserve-range',
        name,
        folder,
        content: { kind: 'reserve-range', review: { fromItem: item }, compare: true },
      });
    });
  return <button onClick={open}>Range…</button>;
}
