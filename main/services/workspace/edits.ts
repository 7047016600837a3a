import { getContent } from '#db/contents.ts';
import { getVersion, saveItem, type Version } from '#db/items.ts';
import type { Store } from '#db/store.ts';
import { messageOf } from '#engine/foundation/documents/input-error.ts';
import { differences } from '#engine/foundation/documents/json.ts';
import { merge } from '#engine/foundation/edits/merge.ts';
import { type Patch, patched } from '#engine/foundation/edits/patch.ts';
import { contentOf, saveConflict } from './conflicts.ts';

const WRITERS = 200;
/** A window renews a staged edit every two seconds. */
const SILENCE = 6000;

/** All that a writer has changed since the version `base`. Each edit repeats the last, so any may be lost, late or sent twice. */
export interface Edit {
  item: number;
  base: number;
  patch?: Patch;
  name?: string;
  writer: string;
  serial: number;
}

export interface Edited {
  version: Version;
  /** The version holds more than the writer sent. */
  merged: boolean;
}

/** Where both changed one place, the later edit stands. */
function saveMerged(store: Store, { item, name }: Edit, ancestor: unknown, sent: unknown): Edited {
  const { user, content } = getVersion(store, item);
  const current = getContent(store, content);
  const later = merge(ancestor, sent, current);
  if (later === sent) return { version: saveItem(store, item, { name, content: sent }), merged: false };
  const earlier = merge(ancestor, current, sent);
  const version = saveItem(store, item, { name, content: earlier, note: `Merged with an edit by ${user}` });
  const conflicts = differences(earlier, later).length > 0;
  return { version: conflicts ? saveConflict(store, item, later, user) : version, merged: true };
}

const keyOf = ({ writer, item }: Edit): string => `${writer} ${item}`;

/** Stores the edits of windows. None is refused for a conflict, since the window that sent it may be gone. */
export class Edits {
  /** Each with the hash that it was stored under, if nothing was merged into it. */
  private readonly latest = new Map<string, Edit & { stored?: string }>();
  private readonly staged = new Map<string, { store: Store; edit: Edit; timer: NodeJS.Timeout }>();

  /** Holds an edit, to be saved only if its writer falls silent. */
  stage(store: Store, edit: Edit): void {
    const key = keyOf(edit);
    if ([this.latest.get(key), this.staged.get(key)?.edit].some((other) => other && other.serial >= edit.serial))
      return;
    this.unstage(key);
    this.staged.set(key, { store, edit, timer: setTimeout(() => this.rescue(store, edit), SILENCE) });
  }

  /** Before the workspace closes. */
  saveStaged(): void {
    for (const { store, edit } of this.staged.values()) this.rescue(store, edit);
  }

  private unstage(key: string): void {
    clearTimeout(this.staged.get(key)?.timer);
    this.staged.delete(key);
  }

  private rescue(store: Store, edit: Edit): void {
    this.unstage(keyOf(edit));
    try {
      this.save(store, edit);
    } catch (error) {
      console.error(`The last edit of item ${edit.item} could not be saved: ${messageOf(error)}`);
    }
  }

  save(store: Store, edit: Edit): Edited {
    const key = keyOf(edit);
    const last = this.latest.get(key);
    if (last && last.serial >= edit.serial) return { version: getVersion(store, edit.item), merged: true };
    const edited = store.write(() => {
      const base = contentOf(store, edit.item, edit.base);
      const sent = patched(base, edit.patch);
      const known = last ? last.stored : getVersion(store, edit.item, edit.base).content;
      if (getVersion(store, edit.item).content === known)
        return { version: saveItem(store, edit.item, { name: edit.name, content: sent }), merged: false };
      // What the writer has sent before is no conflict with what it sends now.
      const ancestor = last ? patched(contentOf(store, edit.item, last.base), last.patch) : base;
      return saveMerged(store, edit, ancestor, sent);
    });
    if ((this.staged.get(key)?.edit.serial ?? 0) <= edit.serial) this.unstage(key);
    this.latest.delete(key);
    this.latest.set(key, { ...edit, stored: edited.merged ? undefined : edited.version.content });
    if (this.latest.size > WRITERS) this.latest.delete([...this.latest.keys()][0]);
    return edited;
  }
}
