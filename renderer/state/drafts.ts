import { type DraftEvents, ItemDraft } from './item-draft.ts';

const KEPT = 20;

/** The drafts of the items opened last. They outlive their screens, and with them undo and any edit still to be stored. */
export class Drafts {
  private readonly drafts = new Map<number, ItemDraft>();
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
