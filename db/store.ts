import { createHash } from 'node:crypto';
import { closeSync, existsSync, lstatSync, openSync, readSync, rmSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import Database from 'better-sqlite3';
import { MIGRATIONS } from './migrations.ts';
import { renamePatiently } from './rename.ts';
import { schemaFault } from './schema.ts';
import { explained, WorkspaceError } from './workspace-error.ts';

/** "BLST" */
const APPLICATION_ID = 0x424c5354;

export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** By its header, so whatever its name, and without opening it as a database. */
export function isWorkspaceFile(path: string): boolean {
  const header = Buffer.alloc(72);
  const file = openSync(path, 'r');
  try {
    readSync(file, header);
  } finally {
    closeSync(file);
  }
  return header.toString('latin1', 0, 15) === 'SQLite format 3' && header.readUInt32BE(68) === APPLICATION_ID;
}

/** A link counts, even one that leads nowhere. */
function isTaken(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

/** Text as it is searched: without case, accents or curled apostrophes. */
export const folded = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replaceAll('’', "'")
    .toLowerCase();

export interface Opening {
  user: string;
  create?: boolean;
  migrations?: readonly string[];
}

type Parameters = (string | number | null | Record<string, unknown>)[];

/**
 * One workspace file. It keeps SQLite's rollback journal, since a write-ahead log does not work on a shared drive.
 * An older format is read as it is and migrated by the first write, so that an auditor's copy is never changed.
 */
export class Store {
  readonly path: string;
  readonly user: string;
  readonly database: Database.Database;
  readonly migrations: readonly string[];
  private readonly statements = new Map<string, Database.Statement>();
  private checked = false;

  private constructor(path: string, user: string, migrations: readonly string[]) {
    this.migrations = migrations;
    this.path = path;
    this.user = user;
    this.database = new Database(path, { timeout: 15_000 });
    // SQLite's own lower() knows only ASCII.
    this.database.function('fold', { deterministic: true }, folded);
  }

  static async open(given: string, { user, create, migrations = MIGRATIONS }: Opening): Promise<Store> {
    const path = resolve(given);
    if (!existsSync(create ? dirname(path) : path))
      throw new WorkspaceError('missing', `There is no ${create ? `folder ${dirname(path)}` : `workspace ${path}`}.`);
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
      throw new WorkspaceError('foreign', `${path} is a folder, not a workspace.`);
    let store: Store | undefined;
    try {
      store = new Store(path, user, migrations);
      store.admit(create ?? false);
      return store;
    } catch (error) {
      store?.close();
      throw explained(error, path);
    }
  }

  /** Asked each time, since another program may have migrated the file. */
  get format(): number {
    return this.get<{ user_version: number }>('SELECT user_version FROM pragma_user_version')?.user_version ?? 0;
  }

  private pragma(name: string): unknown {
    return this.database.pragma(name, { simple: true });
  }

  private admit(create: boolean): void {
    const usable = this.database.transaction(
      () => this.pragma('application_id') === APPLICATION_ID || (create && this.pragma('schema_version') === 0),
    )();
    if (!usable)
      throw new WorkspaceError('foreign', `${this.path} is not a Ballast workspace. It has not been changed.`);
    this.refuseNewer();
    this.pragma('synchronous = FULL');
    // On macOS a plain fsync leaves the data in the disk's own cache.
    this.pragma('fullfsync = ON');
    if (this.format === 0) this.write(() => undefined);
  }

  private refuseNewer(): void {
    if (this.format <= this.migrations.length) return;
    throw new WorkspaceError(
      'newer',
      `${this.path} was saved by a newer version of Ballast (format ${this.format}; this one reads up to ${this.migrations.length}). It has not been changed: update Ballast.`,
    );
  }

  /** Runs under the write lock, so that the copy is of exactly what is migrated. */
  private migrate(): void {
    this.refuseNewer();
    const from = this.format;
    if (from === this.migrations.length) return;
    // Migrating would wipe out the evidence.
    const fault = schemaFault(this.database, this.migrations.slice(0, from));
    if (fault) throw new WorkspaceError('damaged', `${this.path} cannot be written. ${fault} Open a backup.`);
    // Written first, so that a read-only file is refused before it is copied.
    this.pragma(`application_id = ${APPLICATION_ID}`);
    this.pragma(`user_version = ${this.migrations.length}`);
    if (from > 0) this.keepCopy(`${this.path}.format-${from}`);
    for (const migration of this.migrations.slice(from)) this.database.exec(migration);
  }

  /** Through a second connection, which sees the file as it was before this transaction. */
  private keepCopy(stem: string): void {
    let destination = `${stem}.backup`;
    for (let count = 2; isTaken(destination); count++) destination = `${stem}.${count}.backup`;
    const partial = `${destination}.${process.pid}.partial`;
    const reader = new Database(this.path, { readonly: true });
    try {
      reader.prepare('VACUUM INTO ?').run(partial);
      renamePatiently(partial, destination);
    } finally {
      reader.close();
      rmSync(partial, { force: true });
    }
  }

  private use<T>(sql: string, work: (statement: Database.Statement) => T): T {
    try {
      const statement = this.statements.get(sql) ?? this.database.prepare(sql);
      this.statements.set(sql, statement);
      return work(statement);
    } catch (error) {
      throw explained(error, this.path);
    }
  }

  all<Row>(sql: string, ...parameters: Parameters): Row[] {
    return this.use(sql, (statement) => statement.all(...parameters) as Row[]);
  }

  get<Row>(sql: string, ...parameters: Parameters): Row | undefined {
    return this.use(sql, (statement) => statement.get(...parameters) as Row | undefined);
  }

  /** Gives the new row's id. */
  insert(sql: string, ...parameters: Parameters): number {
    return this.use(sql, (statement) => Number(statement.run(...parameters).lastInsertRowid));
  }

  /** All of it or none. The write lock is taken first, so that two programs cannot fork the log. */
  write<T>(change: () => T): T {
    try {
      // Writing into a damaged file would spread the damage.
      if (!this.checked && this.pragma('quick_check(1)') !== 'ok')
        throw Object.assign(new Error(), { code: 'SQLITE_CORRUPT' });
      this.checked = true;
      if (this.format !== this.migrations.length) this.database.transaction(() => this.migrate()).immediate();
      return this.database.transaction(change).immediate();
    } catch (error) {
      throw explained(error, this.path);
    }
  }

  /** A consistent copy through SQLite's backup call, which appears under its name only when it is whole, and replaces nothing. */
  async backUp(given: string): Promise<void> {
    const destination = resolve(given);
    const refuseTaken = (): void => {
      if (isTaken(destination))
        throw new WorkspaceError('conflict', `${destination} exists already. Choose another name.`);
    };
    if (!existsSync(dirname(destination)) || !statSync(dirname(destination)).isDirectory())
      throw new WorkspaceError('missing', `There is no folder ${dirname(destination)}.`);
    refuseTaken();
    const partial = `${destination}.${process.pid}.partial`;
    try {
      await this.database.backup(partial);
      refuseTaken();
      renamePatiently(partial, destination);
    } catch (error) {
      rmSync(partial, { force: true });
      throw explained(error, destination);
    }
  }

  close(): void {
    this.database.close();
  }
}
