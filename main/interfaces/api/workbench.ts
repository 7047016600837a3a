import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Store } from '#db/store.ts';
import { WorkspaceError } from '#db/workspace-error.ts';
import { currentUser, readSettings, updateSettings } from '#main/foundation/installation.ts';
import { prepareLatestClose } from '#main/services/company/standing.ts';
import { examplesPath, exampleWorkspace } from '#main/services/examples/workspace.ts';
import { Jobs } from '#main/services/jobs/jobs.ts';
import { Pool } from '#main/services/jobs/pool.ts';
import type { TaskOutput } from '#main/services/jobs/tasks.ts';
import { Edits } from '#main/services/workspace/edits.ts';

const RECENT = 10;

/** A file that the window has sent, and its latest reading. */
export interface Upload {
  path: string;
  name: string;
  reading?: TaskOutput<'preview'>;
}

/** What a window works on: the open workspace, its jobs and its uploads. */
export class Workbench {
  readonly jobs = new Jobs();
  readonly edits = new Edits();
  readonly uploads = new Map<string, Upload>();
  readonly pool: Pool;
  store: Store;
  /** Why the last workspace was not opened, if it was not. */
  notice?: string;
  /** Nothing had been opened or made on this computer before. */
  isFirstStart = false;
  /** The system's regional format, where the shell knows it better than the page. */
  locale?: string;
  private scratch?: string;

  constructor(store: Store, pool = new Pool()) {
    this.store = store;
    this.pool = pool;
  }

  /** The workspace named, or the last one used, or the examples. `isForgiving` takes the examples if the named one fails. */
  static async start(path?: string, isForgiving = false): Promise<Workbench> {
    const [pool, user] = [new Pool(), currentUser()];
    const [last] = readSettings().recent;
    const isFirstStart = !path && !last && !existsSync(examplesPath());
    let [store, notice]: [Store?, string?] = [];
    try {
      if (path ?? last) store = await Store.open(path ?? last, { user, create: path !== undefined });
    } catch (error) {
      if ((path && !isForgiving) || !(error instanceof WorkspaceError)) throw error;
      notice = `${error.message} The examples are open instead.`;
    }
    try {
      store ??= await Store.open(await exampleWorkspace((document) => pool.run('evaluate', document)), { user });
    } catch (error) {
      await pool.close();
      throw error;
    }
    return Object.assign(new Workbench(store, pool), { notice, isFirstStart }).opened();
  }

  private opened(): this {
    prepareLatestClose(this.store);
    const { path } = this.store;
    updateSettings({ recent: [path, ...readSettings().recent.filter((other) => other !== path)].slice(0, RECENT) });
    return this;
  }

  /** The open workspace stays open if the other cannot be. */
  async switchTo(path: string, create: boolean): Promise<void> {
    if (create && existsSync(path))
      throw new WorkspaceError('conflict', `${path} exists already. Open it, or choose another name.`);
    const store = await Store.open(path, { user: this.store.user, create });
    this.edits.saveStaged();
    this.jobs.cancelAll();
    this.store.close();
    [this.store, this.notice, this.isFirstStart] = [store, undefined, false];
    this.opened();
  }

  newUpload(name: string): string {
    this.scratch ??= mkdtempSync(join(tmpdir(), 'ballast-'));
    const id = crypto.randomUUID();
    this.uploads.set(id, { path: join(this.scratch, id), name });
    return id;
  }

  dropUpload(id: string): void {
    const upload = this.uploads.get(id);
    if (this.uploads.delete(id) && upload) rmSync(upload.path, { force: true });
  }

  async close(): Promise<void> {
    this.edits.saveStaged();
    this.jobs.cancelAll();
    await this.pool.close();
    this.store.close();
    if (this.scratch) rmSync(this.scratch, { recursive: true, force: true });
  }
}
