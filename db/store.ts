import { createHash } from 'node:crypto';
import { existsSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import Database from 'better-sqlite3';
import { MIGRATIONS } from './migrations.ts';
import { explained, WorkspaceError } from './workspace-error.ts';

/** "BLST" */
const APPLICATION_ID = 0x424c5354;

export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

export interface Opening {
  user: string;
  create?: boolean;
  migrations?: readonly string[];
}

type Parameters = (string | number | null | Record<string, unknown>)[];

/** One workspace file. It keeps SQLite's rollback journal, since a write-ahead log does not work on a shared drive. */
export class Store {
  readonly path: string;
  readonly user: string;
  readonly database: Database.Database;
  private readonly statements = new Map<string, Database.Statement>();
  private checked = false;

  private constructor(path: string, user: string) {
    this.path = path;
    this.user = user;
    this.database = new Database(path, { timeout: 15_000 });
    // SQLite's own lower() knows only ASCII.
    this.database.function('fold', { deterministic: true }, (text: string) => text.toLowerCase());
  }

  static async open(given: string, { user, create, migrations = MIGRATIONS }: Opening): Promise<Store> {
    const path = resolve(given);
    if (!existsSync(create ? dirname(path) : path))
      throw new WorkspaceError('missing', `There is no ${create ? `folder ${dirname(path)}` : `workspace ${path}`}.`);
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
      throw new WorkspaceError('foreign', `${path} is a folder, not a workspace.`);
    let store: Store | undefined;
    try {
      store = new Store(path, user);
      await store.migrate(migrations, create ?? false);
      return store;
    } catch (error) {
      store?.close();
      throw explained(error, path);
    }
  }

  private async migrate(migrations: readonly string[], create: boolean): Promise<void> {
    const pragma = (name: string): unknown => this.database.pragma(name, { simple: true });
    const format = (): number => pragma('user_version') as number;
    const usable = this.database.transaction(
      () => pragma('application_id') === APPLICATION_ID || (create && pragma('schema_version') === 0),
    )();
    if (!usable)
      throw new WorkspaceError('foreign', `${this.path} is not a Ballast workspace. It has not been changed.`);
    if (format() > migrations.length) {
      throw new WorkspaceError(
        'newer',
        `${this.path} was saved by a newer version of Ballast (format ${format()}; this one reads up to ${migrations.length}). It has not been changed: update Ballast.`,
      );
    }
    pragma('synchronous = FULL');
    for (let from = format(); from < migrations.length; from = format()) {
      if (from > 0) await this.backUp(`${this.path}.format-${from}.backup`);
      this.write(() => {
        // Another process may have got here first.
        if (format() !== from) return;
        this.database.exec(migrations[from]);
        pragma(`application_id = ${APPLICATION_ID}`);
        pragma(`user_version = ${from + 1}`);
      });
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
      if (!this.checked && this.database.pragma('quick_check(1)', { simple: true }) !== 'ok')
        throw Object.assign(new Error(), { code: 'SQLITE_CORRUPT' });
      this.checked = true;
      return this.database.transaction(change).immediate();
    } catch (error) {
      throw explained(error, this.path);
    }
  }

  /** A consistent copy through SQLite's backup call, which appears under its name only when it is whole. */
  async backUp(given: string): Promise<void> {
    const destination = resolve(given);
    if (destination === this.path)
      throw new WorkspaceError('conflict', 'A backup needs another name than the workspace.');
    if (!existsSync(dirname(destination)))
      throw new WorkspaceError('missing', `There is no folder ${dirname(destination)}.`);
    const partial = `${destination}.${process.pid}.partial`;
    try {
      await this.database.backup(partial);
      renameSync(partial, destination);
    } catch (error) {
      rmSync(partial, { force: true });
      throw explained(error, destination);
    }
  }

  close(): void {
    this.database.close();
  }
}
