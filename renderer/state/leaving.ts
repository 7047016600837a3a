import type { Losses } from '#main/interfaces/api/edits.ts';
import { commitTyping } from '#renderer/parts/typing/typing.ts';
import { hasJobs } from './api.ts';
import type { Drafts } from './drafts.ts';
import { isKeptUnstored, storeKept } from './kept-file.ts';

let isGuarded = true;

/** Sends everything that was typed before it returns, and resolves once that is stored. */
export async function storeAll(drafts: Drafts): Promise<void> {
  commitTyping();
  // Kept text is no part of the workspace, so a failure to store it stops nothing.
  await Promise.all([drafts.flush(), storeKept().catch(() => undefined)]);
}

/** For when everything is stored, and no job would be lost. */
export function reloadUnasked(): void {
  isGuarded = false;
  location.reload();
}

/** Stores what it can whenever the page may be about to go, and objects while anything would be lost. */
export function guardLeaving(drafts: Drafts): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  const losses = (): Losses => ({ edits: drafts.isUnsaved || isKeptUnstored(), jobs: hasJobs() });
  // A failure leaves the edit unsaved, which the header and the question on leaving both say.
  const store = async (): Promise<void> => (isGuarded ? storeAll(drafts).catch(() => undefined) : undefined);
  const ask = (event: BeforeUnloadEvent): void => {
    void store();
    if (isGuarded && Object.values(losses()).includes(true)) event.preventDefault();
  };
  addEventListener('beforeunload', ask, { signal });
  addEventListener('pagehide', store, { signal });
  // A browser may discard a hidden tab with no further event.
  document.addEventListener('visibilitychange', () => document.hidden && store(), { signal });
  // The desktop shell calls this when the page objects.
  Object.assign(globalThis, { storeBeforeClosing: () => store().then(losses) });
  return () => listening.abort();
}
