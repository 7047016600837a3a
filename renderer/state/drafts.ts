import type { OutputOf } from '#main/interfaces/api/handler.ts';
import { call } from './api.ts';
import { type DraftEvents, ItemDraft } from './item-draft.ts';

const KEPT = 20;

export type Item = OutputOf<'items.list'>[number];

/** The drafts of the items opened last. They outlive their screens, and with them undo and any edit still to be stored. */
export class Drafts {
  private readonly drafts = new Map<number, ItemDraft>();
  /** New items by their negative numbers, and those numbers by the ones that they get when stored. */
  private readonly standIns = new Map<number, Item>();
  private readonly firstNumbers = new Map<number, number>();
  private readonly events: DraftEvents;

  constructor(events: DraftEvents) {
    this.events = events;
  }

  open(item: number): ItemDraft {
    const draft = this.drafts.get(item) ?? new ItemDraft(item, this.events);
    this.drafts.delete(item);
    this.drafts.set(item, draft);
    for (const [old, { isUnsaved }] of [...this.drafts].slice(0, -KEPT)) if (!isUnsaved) this.drafts.delete(old);
    return draft;
  }

  /** A new item that is stored at its first edit. Until then it has a negative number. */
  begin(kind: string, name: string, content: unknown, onStored: (first: number, item: number) => void): number {
    const first = -1 - this.standIns.size;
    this.standIns.set(first, { item: first, version: 0, kind, name, folder: '', archived: 0 });
    const draft = this.open(first);
    draft.begin(content, async () => {
      const stored = await call('items.create', { kind, name, content });
      this.drafts.set(stored.item, draft);
      this.firstNumbers.set(stored.item, first);
      onStored(first, stored.item);
      return stored;
    });
    return first;
  }

  standIn(item: number): Item | undefined {
    return this.drafts.has(item) ? this.standIns.get(item) : undefined;
  }

  /** It stays the same when the item is stored, so its screen is not drawn afresh under the typist. */
  firstNumber(item: number): number {
    return this.firstNumbers.get(item) ?? item;
  }

  get isUnsaved(): boolean {
    return [...this.drafts.values()].some(({ isUnsaved }) => isUnsaved);
  }

  async flush(): Promise<void> {
    await Promise.all([...this.drafts.values()].map((draft) => draft.flush()));
  }

  renew(): void {
    for (const draft of this.drafts.values()) draft.renew();
  }

  /** A version made by a command of this window, such as an import or a restore, can be undone here. */
  hear(items: { item: number; version: number }[], isOwn: boolean): void {
    for (const { item, version } of items) this.drafts.get(item)?.hear(version, isOwn);
  }
}
