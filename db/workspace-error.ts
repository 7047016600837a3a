/** A workspace that cannot be used as asked. The message is for the user. */
export class WorkspaceError extends Error {
  readonly fault: 'missing' | 'foreign' | 'newer' | 'damaged' | 'read-only' | 'full' | 'busy' | 'conflict' | 'loss';

  constructor(fault: WorkspaceError['fault'], message: string) {
    super(message);
    this.fault = fault;
  }
}

/** Puts SQLite's and the file system's errors into the user's words; leaves others as they are. */
export function explained(error: unknown, path: string): unknown {
  const code = String((error as { code?: unknown } | null)?.code);
  const is = (...prefixes: string[]): boolean => prefixes.some((prefix) => code.startsWith(prefix));
  if (is('SQLITE_NOTADB'))
    return new WorkspaceError(
      'foreign',
      `${path} is not a Ballast workspace, or its start is damaged. It has not been changed.`,
    );
  if (is('SQLITE_CORRUPT'))
    return new WorkspaceError('damaged', `${path} is damaged. It has not been changed: open a backup.`);
  if (is('SQLITE_READONLY', 'SQLITE_CANTOPEN', 'SQLITE_PERM', 'EACCES', 'EPERM', 'EROFS')) {
    return new WorkspaceError(
      'read-only',
      `${path} cannot be written: the file or its folder is read-only. Nothing has been changed.`,
    );
  }
  if (is('SQLITE_FULL', 'SQLITE_IOERR_WRITE', 'ENOSPC'))
    return new WorkspaceError(
      'full',
      `${path} cannot be written: the disk is full or failing. Nothing has been changed.`,
    );
  if (is('SQLITE_BUSY'))
    return new WorkspaceError('busy', `${path} is being held by another program. Nothing has been changed: try again.`);
  return error;
}
