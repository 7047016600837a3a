import { createContext, useCallback, useMemo, useState } from 'react';
import { type Issue, messageOf } from '#engine/foundation/documents/input-error.ts';
import { ApiError, call, finish } from './api.ts';
import { useWorkspace } from './workspace.ts';

export interface Runs {
  /** By item. A job goes on when its screen is left. */
  running: ReadonlyMap<number, { progress: number; cancel(): void }>;
  /** Gives the issues if the input was refused. */
  start(item: number): Promise<Issue[]>;
}

export const RunsContext = createContext<Runs>({ running: new Map(), start: async () => [] });

export function useRunningJobs(): Runs {
  const { say, refresh } = useWorkspace();
  const [running, setRunning] = useState<Runs['running']>(new Map());
  const start = useCallback(
    async (item: number): Promise<Issue[]> => {
      const controller = new AbortController();
      const progress = (fraction: number): void =>
        setRunning((all) => new Map(all).set(item, { progress: fraction, cancel: () => controller.abort() }));
      progress(0);
      try {
        const id = await finish(await call('runs.start', { item }), { signal: controller.signal, progress });
        say(id === undefined ? 'Cancelled. Nothing was stored.' : `Stored as run ${id}.`);
        await refresh();
      } catch (error) {
        if (error instanceof ApiError && error.issues) return error.issues;
        say(messageOf(error), true);
      } finally {
        setRunning((all) => new Map([...all].filter(([other]) => other !== item)));
      }
      return [];
    },
    [say, refresh],
  );
  return useMemo(() => ({ running, start }), [running, start]);
}
