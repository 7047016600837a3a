import type { Store } from './store.ts';

/** The import of an archive that wrote a version. The version's own time and user are its author's, and identify it. */
export interface ImportEntry {
  /** `import`: the archive brought it. `keep`: it is this workspace's, written again so that it stays current. */
  action: 'import' | 'keep';
  time: string;
  user: string;
}

/** By version number. */
export function importEntriesOf(store: Store, item: number): Map<number, ImportEntry> {
  const rows = store.all<ImportEntry & { version: number }>(
    `SELECT version, action, log.time, log.user FROM log JOIN versions ON versions.id = log.row
     WHERE subject = 'versions' AND action IN ('import', 'keep') AND item = ?`,
    item,
  );
  return new Map(rows.map(({ version, ...entry }) => [version, entry]));
}
