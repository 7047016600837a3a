import { sha256, type Store } from './store.ts';

/** The columns that a record's hash covers, in order. They are part of the format. */
export const RECORD_COLUMNS = {
  versions: ['id', 'item', 'version', 'kind', 'name', 'folder', 'archived', 'content', 'note', 'user', 'time'],
  runs: [
    'id',
    'kind',
    'name',
    'input',
    'result',
    'presentation',
    'seed',
    'engine',
    'user',
    'time',
    'hash',
    'item',
    'sources',
    'headline',
    'runtime',
  ],
  reviews: ['id', 'run', 'status', 'archived', 'comment', 'user', 'time', 'sets', 'placed'],
  arrivals: ['id', 'item', 'version', 'stamp', 'ancestors'],
} as const;

/** A record written in format 1 is hashed without these, and must have them empty. */
const FORMAT_2_COLUMNS = ['runtime', 'sets', 'placed'];

export type Subject = keyof typeof RECORD_COLUMNS;

export interface LogEntry {
  sequence: number;
  time: string;
  user: string;
  action: string;
  subject: Subject;
  row: number;
  record: string;
  previous: string;
  hash: string;
}

export type Head = Pick<LogEntry, 'sequence' | 'hash'>;

export const START: Head = { sequence: 0, hash: '0'.repeat(64) };

export function hashOf(row: object, columns: readonly string[]): string {
  return sha256(JSON.stringify(columns.map((column) => (row as Record<string, unknown>)[column])));
}

export function matchesHash(subject: Subject, record: Record<string, unknown>, hash: string): boolean {
  const columns: readonly string[] = RECORD_COLUMNS[subject];
  const inFormat1 = columns.filter((column) => !FORMAT_2_COLUMNS.includes(column) || (record[column] ?? null) !== null);
  return hashOf(record, columns) === hash || hashOf(record, inFormat1) === hash;
}

export function entryHash(entry: Omit<LogEntry, 'hash'>): string {
  return hashOf(entry, ['sequence', 'time', 'user', 'action', 'subject', 'row', 'record', 'previous']);
}

export function headOf(store: Store): Head {
  return store.get<Head>('SELECT sequence, hash FROM log ORDER BY sequence DESC LIMIT 1') ?? START;
}

/** The only way in which a record is written: with its log entry, in one transaction. Gives its id. */
export function append(store: Store, subject: Subject, action: string, record: Record<string, unknown>): number {
  return store.write(() => {
    const columns = RECORD_COLUMNS[subject].slice(1);
    const row = store.insert(
      `INSERT INTO ${subject} (${columns.join()}) VALUES (${columns.map((column) => `@${column}`).join()})`,
      record,
    );
    // Hashed as read back, since SQLite may store text differently from how it was given.
    const stored = store.get<object>(`SELECT * FROM ${subject} WHERE id = ?`, row) ?? {};
    const head = headOf(store);
    const entry = {
      sequence: head.sequence + 1,
      time: new Date().toISOString(),
      user: store.user,
      action,
      subject,
      row,
      record: hashOf(stored, RECORD_COLUMNS[subject]),
      previous: head.hash,
    };
    store.insert(
      'INSERT INTO log VALUES (@sequence, @time, @user, @action, @subject, @row, @record, @previous, @hash)',
      { ...entry, hash: entryHash(entry) },
    );
    return row;
  });
}

export function recentEntries(store: Store, count: number): (LogEntry & { name: string | null })[] {
  const arrival = `WHEN 'arrivals' THEN (SELECT name || ', version ' || version
    FROM arrivals JOIN versions USING (item, version) WHERE arrivals.id = row)`;
  return store.all(
    `SELECT log.*, CASE subject
       WHEN 'versions' THEN (SELECT name || ', version ' || version FROM versions WHERE id = row)
       WHEN 'runs' THEN (SELECT 'Run ' || id || ', ' || name FROM runs WHERE id = row)
       ${store.format < 2 ? '' : arrival}
       ELSE (SELECT 'Run ' || run FROM reviews WHERE id = row) END AS name
     FROM log ORDER BY sequence DESC LIMIT ?`,
    count,
  );
}
