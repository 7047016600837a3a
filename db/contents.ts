import { type Patch, patchBetween, patched } from './patch.ts';
import { sha256, type Store } from './store.ts';
import { WorkspaceError } from './workspace-error.ts';

/** The most patches between a text and a whole one, which bounds the time of a read. It is part of the format. */
const LONGEST_CHAIN = 64;
/** Shorter texts are stored whole, where other programs can read them. */
const SHORTEST_PATCHED = 1000;

interface Delta {
  base: string;
  patch: string;
}

export interface Text {
  hash: string;
  body: string;
}

function wholeBody(store: Store, hash: string): string | undefined {
  return store.get<Text>('SELECT body FROM contents WHERE hash = ?', hash)?.body;
}

function deltaOf(store: Store, hash: string): Delta | undefined {
  return store.format < 2 ? undefined : store.get<Delta>('SELECT base, patch FROM deltas WHERE hash = ?', hash);
}

/** A whole text, and the patches that lead from it to this hash. A `known` text cuts the way short. */
function chainTo(store: Store, hash: string, known?: Text): { body: string; patches: string[] } | undefined {
  const patches: string[] = [];
  for (let at = hash; patches.length <= LONGEST_CHAIN;) {
    const body = at === known?.hash ? known.body : wholeBody(store, at);
    if (body !== undefined) return { body, patches };
    const delta = deltaOf(store, at);
    if (!delta) break;
    patches.unshift(delta.patch);
    at = delta.base;
  }
  return undefined;
}

/** Nothing, if a patch is spoilt beyond reading. */
function applied(body: string, patches: string[]): string | undefined {
  try {
    return patches.reduce((text, patch) => patched(text, JSON.parse(patch) as Patch), body);
  } catch {
    return undefined;
  }
}

/** Stores JSON text whole, and once, under its hash. */
export function putBody(store: Store, body: string): string {
  const hash = sha256(body);
  store.insert('INSERT OR IGNORE INTO contents (hash, body) VALUES (?, ?)', hash, body);
  return hash;
}

/** Stores the next state of the text with the hash `base`: as a patch, where that saves space. */
export function putRevision(store: Store, body: string, base: string): string {
  const hash = sha256(body);
  if (chainTo(store, hash)) return hash;
  const chain = body.length < SHORTEST_PATCHED ? undefined : chainTo(store, base);
  const before = chain && chain.patches.length < LONGEST_CHAIN ? applied(chain.body, chain.patches) : undefined;
  if (before === undefined || sha256(before) !== base) return putBody(store, body);
  const patch = JSON.stringify(patchBetween(before, body));
  if (patch.length > body.length / 2 || applied(before, [patch]) !== body) return putBody(store, body);
  store.insert('INSERT INTO deltas (hash, base, patch) VALUES (?, ?, ?)', hash, base, patch);
  return hash;
}

/** Checked on every read, so that altered text is never shown as the original. */
export function getBody(store: Store, hash: string): string {
  const chain = chainTo(store, hash);
  const body = chain && applied(chain.body, chain.patches);
  if (body !== undefined && sha256(body) === hash) return body;
  throw new WorkspaceError(
    'damaged',
    `Stored content ${hash.slice(0, 12)} is missing or has been altered. Verify the workspace.`,
  );
}

export function getContent(store: Store, hash: string): unknown {
  return JSON.parse(getBody(store, hash));
}

/** Every stored hash, with whether each text stored under it, whole or as a patch, matches it. */
export function checkContents(store: Store): Map<string, boolean> {
  const sound = new Map<string, boolean>();
  for (const { hash, body } of store.database.prepare<[], Text>('SELECT hash, body FROM contents').iterate())
    sound.set(hash, sha256(body) === hash);
  if (store.format < 2) return sound;
  let last: Text | undefined;
  for (const { hash, base, patch } of store.all<Delta & Pick<Text, 'hash'>>('SELECT * FROM deltas ORDER BY rowid')) {
    const chain = chainTo(store, base, last);
    const body = chain && applied(chain.body, [...chain.patches, patch]);
    last = body !== undefined && sha256(body) === hash ? { hash, body } : undefined;
    sound.set(hash, last !== undefined && sound.get(hash) !== false);
  }
  return sound;
}
