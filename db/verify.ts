import { checkContents } from './contents.ts';
import { entryHash, type Head, type LogEntry, matchesHash, RECORD_COLUMNS, START, type Subject } from './log.ts';
import { schemaFault } from './schema.ts';
import type { Store } from './store.ts';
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
  arrivals: [],
};
const NOUNS: Record<Subject, string> = {
  versions: 'version record',
  runs: 'run',
  reviews: 'review record',
  arrivals: 'arrival record',
};

/** A whole hash, or as much of its start as the window shows. */
export const HEAD_PATTERN = /^\s*[0-9a-f]{12,64}\s*$/i;
export const HEAD_RULE = 'must be a chain head: its 64 hexadecimal digits, or at least the first 12';

type Finding = Pick<Verification, 'fault' | 'entry'>;
type Soundness = Map<string, boolean>;

function entryFault(store: Store, entry: LogEntry, before: Head, sound: Soundness): string | undefined {
  const { sequence, subject, row } = entry;
  if (sequence !== before.sequence + 1) return `Log entry ${before.sequence + 1} has been removed.`;
  if (entry.previous !== before.hash || entryHash(entry) !== entry.hash || !Object.hasOwn(RECORD_COLUMNS, subject))
    return `Log entry ${sequence} has been altered or moved.`;
  const record = store.get<Record<string, string>>(`SELECT * FROM ${subject} WHERE id = ?`, row);
  const what = `Log entry ${sequence}: ${NOUNS[subject]} ${row}`;
  if (!record) return `${what} has been removed.`;
  if (!matchesHash(subject, record, entry.record)) return `${what} has been altered.`;
  const spoilt = CONTENT_COLUMNS[subject].find((column) => !sound.get(record[column]));
  return spoilt && `${what} has its ${spoilt} ${sound.has(record[spoilt]) ? 'altered' : 'removed'}.`;
}

/** Gives the last sound entry as the head. */
function walkChain(store: Store, sound: Soundness): Finding & { head: Head } {
  let head = START;
  for (const entry of store.all<LogEntry>('SELECT * FROM log ORDER BY sequence')) {
    const fault = entryFault(store, entry, head, sound);
    if (fault) return { head, fault, entry: head.sequence + 1 };
    head = { sequence: entry.sequence, hash: entry.hash };
  }
  const written = store.get<{ seq: number }>(`SELECT seq FROM sqlite_sequence WHERE name = 'log'`)?.seq ?? 0;
  const entry = head.sequence + 1;
  return written < entry ? { head } : { head, fault: `Log entry ${entry} has been removed from the end.`, entry };
}

function strayRecord(store: Store): string | undefined {
  for (const subject of Object.keys(RECORD_COLUMNS) as Subject[]) {
    if (subject === 'arrivals' && store.format < 2) continue;
    const query = `SELECT id FROM ${subject} WHERE id NOT IN (SELECT row FROM log WHERE subject = ?)`;
    const stray = store.get<{ id: number }>(query, subject);
    if (stray) return `The log has no entry for ${NOUNS[subject]} ${stray.id}.`;
  }
  return undefined;
}

/** A content is only ever written with its record, so one that is left over shows that a record has gone. */
function strayContent(store: Store, sound: Soundness): string | undefined {
  const queries = Object.entries(CONTENT_COLUMNS).flatMap(([subject, columns]) =>
    columns.map((column) => `SELECT ${column} AS hash FROM ${subject}`),
  );
  const used = new Set(store.all<{ hash: string }>(queries.join(' UNION ')).map(({ hash }) => hash));
  const stray = [...sound.keys()].find((hash) => !used.has(hash));
  return stray === undefined
    ? undefined
    : `Content ${stray.slice(0, 12)} belongs to no record: part of the history has been removed, or the content added.`;
}

function missingHead(store: Store, knownHead: string): string | undefined {
  const start = knownHead.trim().toLowerCase();
  const query = 'SELECT 1 FROM (SELECT hash FROM log UNION ALL SELECT ?) WHERE instr(hash, ?) = 1';
  if (HEAD_PATTERN.test(start) && store.get(query, START.hash, start)) return undefined;
  return 'The given head is not in this chain: the history has been rewritten or cut short, or the report is from another workspace.';
}

function check(store: Store, knownHead: string | undefined): Verification {
  const integrity = store.database.pragma('integrity_check(1)', { simple: true });
  if (integrity !== 'ok')
    return { intact: false, head: START, contents: 0, fault: `The database file is damaged: ${String(integrity)}` };
  const sound = checkContents(store);
  const chain = walkChain(store, sound);
  const fault =
    chain.fault ??
    strayRecord(store) ??
    strayContent(store, sound) ??
    (knownHead === undefined ? undefined : missingHead(store, knownHead)) ??
    schemaFault(store.database, store.migrations.slice(0, store.format));
  return { intact: fault === undefined, head: chain.head, contents: sound.size, fault, entry: chain.entry };
}

/** Checks the database, every content against its hash, the chain and the schema; and that a head printed earlier is still in it. */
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
