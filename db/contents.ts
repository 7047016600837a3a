import { sha256, type Store } from './store.ts';
import { WorkspaceError } from './workspace-error.ts';

/** Stores JSON text once, under its hash. */
export function putBody(store: Store, body: string): string {
  const hash = sha256(body);
  store.insert('INSERT OR IGNORE INTO contents (hash, body) VALUES (?, ?)', hash, body);
  return hash;
}

/** Checked on every read, so that altered text is never shown as the original. */
export function getBody(store: Store, hash: string): string {
  const body = store.get<{ body: string }>('SELECT body FROM contents WHERE hash = ?', hash)?.body;
  if (body !== undefined && sha256(body) === hash) return body;
  throw new WorkspaceError(
    'damaged',
    `Stored content ${hash.slice(0, 12)} is missing or has been altered. Verify the workspace.`,
  );
}

export function getContent(store: Store, hash: string): unknown {
  return JSON.parse(getBody(store, hash));
}
