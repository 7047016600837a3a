import { createContext, useMemo, useState } from 'react';
import { type Issue, messageOf } from '#engine/foundation/documents/input-error.ts';
import type { Ticket } from '#main/services/jobs/jobs.ts';
import type { Updated } from '#main/services/workspace/running.ts';
import { ApiError, call, finish } from './api.ts';
import { useWorkspace } from './workspace.ts';

export interface Runs {
  /** By item. A job goes on when its screen is left. */
  running: ReadonlyMap<number, { progress: number; cancel(): void }>;
  /** By item, the runs that its last update stored. */
  updated: ReadonlyMap<number, Updated[]>;
  /** A refusal is said, unless `onRefused` takes its issues. That is first called with none. */
  start(item: number, onRefused?: (issues: Issue[]) => void): Promise<void>;
  /** Runs only what is out of date, behind the item and then the item itself. */
  update(item: number): Promise<void>;
  dismissUpdate(item: number): void;
}

export const RunsContext = createContext<Runs>({
  running: new Map(),
  updated: new Map(),
  start: async () => undefined,
  update: async () => undefined,
  dismissUpdate: () => undefined,
});

const without = <T>(all: ReadonlyMap<number, T>, item: number): Map<number, T> =>
  new Map([...all].filter(([other]) => other !== item));

export function useRunningJobs(): Runs {
  const { say, refresh } = useWorkspace();
  const [running, setRunning] = useState<Runs['running']>(new Map());
  const [updated, setUpdated] = useState<Runs['updated']>(new Map());
  const actions = useMemo(() => {
    async function watch<T>(
      item: number,
      ticket: Promise<Ticket<T>>,
      done: (output: T) => void,
      onRefused?: (issues: Issue[]) => void,
    ): Promise<void> {
      const controller = new AbortController();
      const progress = (fraction: number): void =>
        setRunning((all) => new Map(all).set(item, { progress: fraction, cancel: () => controller.abort() }));
      progress(0);
      onRefused?.([]);
      try {
        const output = await finish(await ticket, { signal: controller.signal, progress });
        if (output === undefined) say('Cancelled. Nothing was stored.');
        else done(output);
        await refresh();
      } catch (error) {
        if (onRefused && error instanceof ApiError && error.issues) onRefused(error.issues);
        else say(messageOf(error), true);
      } finally {
        setRunning((all) => without(all, item));
      }
    }
    return {
      start: (item: number, onRefused?: (issues: Issue[]) => void) =>
        watch(item, call('runs.start', { item }), (id) => say(`Stored as run ${id}.`), onRefused),
      update: (item: number) =>
        watch(item, call('runs.update', { item }), (steps) => {
          if (steps.length === 0) say('Everything is up to date.');
          setUpdated((all) => new Map(all).set(item, steps));
        }),
      dismissUpdate: (item: number) => setUpdated((all) => without(all, item)),
    };
  }, [say, refresh]);
  return useMemo(() => ({ running, updated, ...actions }), [running, updated, actions]);
}
