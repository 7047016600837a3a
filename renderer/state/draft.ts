import { useEffect, useMemo, useSyncExternalStore } from 'react';
import { useIsTyping } from '#renderer/parts/typing/typing.ts';
import type { DraftState, ItemDraft } from './item-draft.ts';
import { type Item, useWorkspace } from './workspace.ts';

export interface Draft
  extends
    Omit<DraftState, 'name'>,
    Pick<ItemDraft, 'change' | 'rename' | 'undo' | 'redo' | 'flush' | 'rehearse' | 'isRehearsing'> {
  item: Item;
}

/** An item's draft, kept up to date while it is on the screen. */
export function useDraft(item: Item): Draft {
  const { drafts } = useWorkspace();
  const draft = useMemo(() => drafts.open(item.item), [drafts, item.item]);
  const { value, name, status } = useSyncExternalStore(draft.changed.subscribe, () => draft.state);
  const typing = useIsTyping();
  const { isUnsaved, change, rename, undo, redo, flush, rehearse, isRehearsing } = draft;
  useEffect(() => (typing ? draft.endTyping : undefined), [draft, typing]);
  useEffect(() => void draft.catchUp(item.version), [draft, item.version, typing, isUnsaved]);
  useEffect(() => draft.save, [draft]);
  return {
    item: name ? { ...item, name } : item,
    value,
    status,
    change,
    rename,
    undo,
    redo,
    flush,
    rehearse,
    isRehearsing,
  };
}
