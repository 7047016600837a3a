import { entryHash, hashOf, type Head, type LogEntry, RECORD_COLUMNS, START, type Subject } from './log.ts';
import { sha256, type Store } from './store.ts';

import { explained, WorkspaceError } from './workspace-error.ts';

export interface Verification {
  intact: boolean;
  head: Head;
  contents: number;
  /** The first thing found broken. */
  fault?: string;
  /** The log entry at which it was found. */
  entry?: number;
}

const CONTENT_COLUMNS: Record<Subject, string[]> = {
  versions: ['content'],
  runs: ['input', 'result', 'presentation'],
  reviews: [],
};
const NOUNS: Record<Subject, string> = { versions: 'version record', runs: 'run', reviews: 'review record' };

function check(store: Store, knownHead: string | undefined): Verification {
  let head = START;
  const sound = new Map<string, boolean>();
  const broken = (fault: string, entry?: number): Verification => ({
    intact: false,
    head,
    contents: sound.size,
    fault,
    entry,
  });
  const integrity = store.database.pragma('integrity_check(1)', { simple: true });
  if (integrity !== 'ok') return broken(`The database file is damaged: ${String(integrity)}`);
  for (const { hash, body } of store.database
    .prepare<[], { hash: string; body: string }>('SELECT hash, body FROM contents')
    .iterate()) {
    sound.set(hash, sha256(body) === hash);
  }

  const entries = store.all<LogEntry>('SELECT * FROM log ORDER BY sequence');
  for (const entry of entries) {
    const { sequence, subject, row } = entry;
    if (sequence !== head.sequence + 1)
      return broken(`Log entry ${head.sequence + 1} has been removed.`, head.sequence + 1);
    if (entry.previous !== head.hash || entryHash(entry) !== entry.hash || !Object.hasOwn(RECORD_COLUMNS, subject)) {
      return broken(`Log entry ${sequence} has been altered or moved.`, sequence);
    }
    const record = store.get<Record<string, string>>(`SELECT * FROM ${subject} WHERE id = ?`, row);
    const what = `Log entry ${sequence}: ${NOUNS[subject]} ${row}`;
    if (!record) return broken(`${what} has been removed.`, sequence);
    if (hashOf(record, RECORD_COLUMNS[subject]) !== entry.record) return broken(`${what} has been altered.`, sequence);
    const spoilt = CONTENT_COLUMNS[subject].find((column) => !sound.get(record[column]));
    if (spoilt)
      return broken(`${what} has its ${spoilt} ${sound.has(record[spoilt]) ? 'altered' : 'removed'}.`, sequence);
    head = { sequence, hash: entry.hash };
  }

  const written = store.get<{ seq: number }>(`SELECT seq FROM sqlite_sequence WHERE name = 'log'`)?.seq ?? 0;
  if (written > head.sequence)
    return broken(`Log entry ${head.sequence + 1} has been removed from the end.`, head.sequence + 1);
  for (const subject of Object.keys(RECORD_COLUMNS) as Subject[]) {
    const stray = store.get<{ id: number }>(
      `SELECT id FROM ${subject} WHERE id NOT IN (SELECT row FROM log WHERE subject = ?)`,
      subject,
    );
    if (stray) return broken(`The log has no entry for ${NOUNS[subject]} ${stray.id}.`);
  }
  const [altered] = [...sound].find(([, matches]) => !matches) ?? [];
  if (altered) return broken(`Content ${altered.slice(0, 12)} has been altered.`);
  if (knownHead && !entries.some(({ hash }) => hash === knownHead.trim().toLowerCase())) {
    return broken(
      'The given head is not in this chain: the history has been rewritten or cut short, or the report is from another workspace.',
    );
  }
  return { intact: true, head, contents: sound.size };
}

/** Checks the database, every content against its hash, and the chain; and that a head printed earlier is still in it. */
export function verify(store: Store, knownHead?: string): Verification {
  try {
    return store.database.transaction(() => check(store, knownHead))();
  } catch (error) {
    const cause = explained(error, store.path);
    // A plain SQL error here means that a table or column has been taken away.
    const damaged =
      cause instanceof WorkspaceError
        ? cause.fault === 'damaged'
        : (cause as { code?: string }).code === 'SQLITE_ERROR';
    if (!damaged) throw cause;
    return {
      intact: false,
      head: START,
      contents: 0,
      fault: `The database file is damaged (${(error as Error).message}).`,
    };
  }
}
