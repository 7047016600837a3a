import type { Store } from '#db/store.ts';
import type { Verification } from '#db/verify.ts';
import type { Evaluation } from '#engine/evaluate.ts';
import type { Table } from '#engine/foundation/exhibits/exhibit.ts';
import type { Decimal } from '#engine/foundation/notation/numbers.ts';
import type { Preview, Target } from '#main/foundation/import/import.ts';
import type { ImportOptions } from '#main/foundation/import/sheets/options.ts';
import type { ReportFormat } from '../reports/choices.ts';
import type { Pack } from '../reports/pack.ts';
import type { Merged } from '../workspace/archive-merge.ts';
import type { RunDetail } from '../workspace/history.ts';
import type { Replay } from '../workspace/replay.ts';
import { defaultThreads, withThreads } from './threads.ts';

type Progress = (fraction: number) => void;

const engine = () => import('#engine/evaluate.ts');

type Opening = Pick<Store, 'path' | 'user'>;

/** A connection cannot be passed between threads, so a task opens its own. */
async function withStore<T>({ path, user }: Opening, work: (store: Store) => Promise<T>): Promise<T> {
  const store = await (await import('#db/store.ts')).Store.open(path, { user });
  try {
    return await work(store);
  } finally {
    store.close();
  }
}

/** Everything slow, so that none of it runs on the thread that serves the window. Each loads only what it needs. */
export const TASKS = {
  evaluate: (document: unknown, progress: Progress): Promise<Evaluation> =>
    withThreads(defaultThreads(), progress, async (runner) => (await engine()).evaluate(document, runner)),

  replay: (run: RunDetail, progress: Progress): Promise<Replay> =>
    withThreads(defaultThreads(), progress, async (runner) =>
      (await import('../workspace/replay.ts')).replayRun(run, runner),
    ),

  async preview(
    { path, target, options }: { path: string; target: Target; options: ImportOptions },
    progress: Progress,
  ): Promise<Preview & { sha256: string }> {
    const [{ previewFile }, { fileHash }] = await Promise.all([
      import('#main/foundation/import/import.ts'),
      import('#main/foundation/import/sheets/source.ts'),
    ]);
    return { ...(await previewFile(path, target, options, progress)), sha256: await fileHash(path) };
  },

  report: async ({ pack, format }: { pack: Pack; format: ReportFormat }): Promise<Uint8Array> =>
    (await import('../reports/write.ts')).writeReport(pack, format),

  years: ({ run, decimal }: { run: RunDetail; decimal: Decimal }, progress: Progress): Promise<Uint8Array> =>
    withThreads(1, progress, async (runner) => (await import('../reports/years.ts')).yearsFile(run, decimal, runner)),

  sheet: async (table: Table): Promise<Uint8Array> => (await import('../reports/excel.ts')).excelTable(table),

  verify: ({ path, head }: { path: string; head?: string }): Promise<Verification> =>
    withStore({ path, user: '' }, async (store) => (await import('#db/verify.ts')).verify(store, head)),

  exportArchive: ({ ids, ...workspace }: Opening & { ids: number[] }): Promise<string> =>
    withStore(workspace, async (store) => (await import('../workspace/archive.ts')).exportArchive(store, ids)),

  mergeArchive: ({ file, ...workspace }: Opening & { file: string }): Promise<Merged> =>
    withStore(workspace, async (store) => {
      const [{ mergeArchive }, { readDocument }] = await Promise.all([
        import('../workspace/archive-merge.ts'),
        import('../workspace/documents.ts'),
      ]);
      return mergeArchive(store, readDocument(file, 'The file'));
    }),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
