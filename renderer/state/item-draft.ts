import { messageOf } from '#engine/foundation/documents/input-error.ts';
import { type Patch, patched, patchOf } from '#engine/foundation/edits/patch.ts';
import type { InputOf, OutputOf } from '#main/interfaces/api/handler.ts';
import { Signal } from '#renderer/parts/typing/signal.ts';
import { isTyping } from '#renderer/parts/typing/typing.ts';
import { call, callLasting, LASTING_BYTES } from './api.ts';
import { Steps } from './steps.ts';

const SAVE_DELAY = 500;

export interface DraftState {
  /** Undefined until loaded. */
  value: unknown;
  /** A new name that is not yet stored. */
  name?: string;
  status: 'saved' | 'saving' | { error: string };
}

type Contents = Omit<DraftState, 'status'>;

export interface DraftEvents {
  saved(answer: OutputOf<'edits.save'>): void;
  /** The first failure since the last success. */
  failed(message: string): void;
}

let latest: { before: unknown; after: unknown; patch?: Patch; weight: number } | undefined;

/** An edit's change is wanted for undo, for its weight and to be sent, and is slow to find in a long table. */
function changeOf(before: unknown, after: unknown): { patch?: Patch; weight: number } {
  if (!latest || latest.before !== before || latest.after !== after) {
    const patch = patchOf(before, after);
    latest = { before, after, patch, weight: JSON.stringify(patch)?.length ?? 0 };
  }
  return latest;
}

const weightOf = (before: unknown, after: unknown): number => changeOf(before, after).weight;

/** One item being edited. It saves itself by sending its changes, which the workspace merges with any made elsewhere. */
export class ItemDraft {
  readonly changed = new Signal();
  state: DraftState = { value: undefined, status: 'saved' };
  private item: number;
  /** Until a new item is in the workspace: what puts it there. */
  private store?: () => Promise<void>;
  private storing?: Promise<void>;
  private readonly events: DraftEvents;
  private readonly steps = new Steps();
  /** The stored version that changes are described from. */
  private base = { version: 0, value: undefined as unknown };
  /** The newest version heard of, and whether a command of this window made it. */
  private newest = { version: 0, isOwn: false };
  private writer = '';
  private serial = 0;
  private edits = { made: 0, stored: 0 };
  private sending?: { edit: number; done: Promise<void> };
  private timer?: ReturnType<typeof setTimeout>;
  private failing = false;
  /** What the draft would be if the text being typed were entered. */
  private trial?: Contents;
  private rehearsing = false;

  constructor(item: number, events: DraftEvents) {
    this.item = item;
    this.events = events;
  }

  /** Begins as a new item, which `create` stores at its first edit. */
  begin(value: unknown, create: () => Promise<{ item: number; version: number }>): void {
    this.adopt(0, value);
    this.store = async () => {
      const { item, version } = await create();
      [this.item, this.base, this.store] = [item, { version, value }, undefined];
    };
  }

  get isUnsaved(): boolean {
    return this.edits.stored < this.edits.made;
  }

  readonly change = (update: (current: unknown) => unknown): void => {
    const before = this.state.value;
    const value = update(before);
    if (this.rehearsing) return this.edit({ value });
    const weight = weightOf(before, value);
    if (weight === 0) return;
    this.steps.add(before, value, weight);
    this.edit({ value });
  };

  readonly rename = (name: string): void => this.edit({ name }, 0);
  readonly undo = (): void => this.travel(this.steps.undo(this.state.value));
  readonly redo = (): void => this.travel(this.steps.redo(this.state.value));

  readonly isRehearsing = (): boolean => this.rehearsing;

  /** The changes that `commit` makes are only staged. */
  readonly rehearse = (commit: () => void): void => {
    [this.trial, this.rehearsing] = [this.state, true];
    try {
      commit();
    } finally {
      this.rehearsing = false;
    }
    this.stage();
  };

  /** Typing that was taken back must not stay staged. */
  readonly endTyping = (): void => this.trial && this.edit({}, 0);

  /** Called on each poll: tries a failed save again, and shows the workspace that the typist is still there. */
  renew(): void {
    if (this.failing) this.save();
    else if (this.trial) this.stage();
  }

  /** Sends at once, without waiting for an earlier answer, and resolves when every edit so far is stored. */
  readonly flush = (): Promise<void> => {
    clearTimeout(this.timer);
    if (!this.isUnsaved) return Promise.resolve();
    if (this.sending?.edit !== this.edits.made) {
      this.sending = { edit: this.edits.made, done: this.send() };
      if (this.trial) this.stage();
    }
    return this.sending.done;
  };

  /** A failure shows in the status, and the next poll tries again. */
  readonly save = (): void => void this.flush().catch(() => undefined);

  hear(version: number, isOwn: boolean): void {
    if (version > this.newest.version) this.newest = { version, isOwn };
  }

  /** Takes a newer version, unless that would move anything under an edit that is being typed or stored. */
  async catchUp(version: number): Promise<void> {
    const isBusy = (): boolean => this.isUnsaved || this.store !== undefined || (this.base.version > 0 && isTyping());
    if (version <= this.base.version || isBusy()) return;
    try {
      const stored = await call('items.get', { item: this.item });
      if (stored.version > this.base.version && !isBusy()) this.adopt(stored.version, stored.value);
    } catch (error) {
      if (this.base.version === 0) this.show({ status: { error: messageOf(error) } });
    }
  }

  private adopt(version: number, stored: unknown): void {
    const before = this.state.value;
    // Built on the old value, so that the two share their unchanged parts.
    const value = patched(before, patchOf(before, stored));
    if (before !== undefined && value !== before && this.newest.isOwn && this.newest.version === version)
      this.steps.add(before, value, weightOf(before, value));
    this.base = { version, value };
    this.writer = crypto.randomUUID();
    this.show({ value, status: 'saved' });
  }

  private travel(value: unknown): void {
    if (value !== this.state.value) this.edit({ value });
  }

  private edit(change: Partial<Contents>, delay = SAVE_DELAY): void {
    this.trial = this.rehearsing ? { ...this.state, ...change } : undefined;
    if (this.rehearsing) return;
    this.edits.made++;
    this.show({ ...change, status: this.failing ? this.state.status : 'saving' });
    // A change too large to be sent from a closing page does not wait.
    if (delay === 0 || weightOf(this.base.value, this.state.value) > LASTING_BYTES / 2) return this.save();
    clearTimeout(this.timer);
    this.timer = setTimeout(this.save, delay);
    this.stage();
  }

  private request({ value, name }: Contents): InputOf<'edits.save'> {
    const { item, base, writer } = this;
    return { item, base: base.version, patch: changeOf(base.value, value).patch, name, writer, serial: ++this.serial };
  }

  private created(): Promise<void> {
    return (this.storing ??= Promise.resolve(this.store?.()).finally(() => (this.storing = undefined)));
  }

  /** Only a precaution: the save that follows reports any failure. */
  private stage(): void {
    if (this.store)
      return void this.created().then(
        () => this.stage(),
        () => undefined,
      );
    callLasting('edits.stage', this.request(this.trial ?? this.state)).catch(() => undefined);
  }

  private async send(): Promise<void> {
    const [{ value, name }, edit] = [this.state, this.edits.made];
    try {
      if (this.store) await this.created();
      const answer = await callLasting('edits.save', this.request({ value, name }));
      if (edit <= this.edits.stored) return;
      [this.edits.stored, this.failing] = [edit, false];
      if (!answer.merged) this.base = { version: answer.version.version, value };
      this.events.saved(answer);
      this.show({
        name: this.state.name === name ? undefined : this.state.name,
        status: this.isUnsaved ? 'saving' : 'saved',
      });
    } catch (error) {
      if (edit === this.sending?.edit) this.fail(messageOf(error));
      throw error;
    }
  }

  private fail(error: string): void {
    if (!this.failing) this.events.failed(error);
    [this.sending, this.failing] = [undefined, true];
    this.show({ status: { error } });
  }

  private show(change: Partial<DraftState>): void {
    this.state = { ...this.state, ...change };
    this.changed.emit();
  }
}
