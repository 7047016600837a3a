import type { Verification } from '#db/verify.ts';
import type { Evaluation } from '#engine/evaluate.ts';
import type { Table } from '#engine/foundation/exhibits/exhibit.ts';
import type { Decimal } from '#engine/foundation/notation/numbers.ts';
import type { Preview, Target } from '#main/foundation/import/import.ts';
import type { ImportOptions } from '#main/foundation/import/sheets/options.ts';
import type { ReportFormat } from '../reports/choices.ts';
import type { Pack } from '../reports/pack.ts';
import type { RunDetail } from '../workspace/history.ts';
import type { Replay } from '../workspace/replay.ts';
import { defaultThreads, withThreads } from './threads.ts';

type Progress = (fraction: number) => void;

const engine = () => import('#engine/evaluate.ts');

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

  async verify({ path, head }: { path: string; head?: string }): Promise<Verification> {
    const [{ Store }, { verify }] = await Promise.all([import('#db/store.ts'), import('#db/verify.ts')]);
    const store = await Store.open(path, { user: '' });
    try {
      return verify(store, head);
    } finally {
      store.close();
    }
  },
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
