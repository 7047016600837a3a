import { useEffect, useState } from 'react';
import { CATALOGUE, loadAnalysis } from '#engine/catalogue.ts';
import type { MenuEntry } from '#renderer/parts/controls/Menu.tsx';
import { DECIMAL } from '#renderer/parts/controls/locale.ts';
import { call, download } from '#renderer/state/api.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';

/** The menu's entry for a run's simulated years, or those of an item's latest run, where the analysis has any. */
export function useYearsEntry(kind: string, of: { id: number; name: string } | { item: number }): MenuEntry[] {
  const { attempt, say } = useWorkspace();
  const [hasYears, setHasYears] = useState(false);
  useEffect(() => {
    // A run from a later release may be of a kind that this one lacks.
    if (CATALOGUE.has(kind)) void loadAnalysis(kind).then((analysis) => setHasYears('years' in analysis));
  }, [kind]);
  const save = async (): Promise<void> => {
    const run = 'id' in of ? of : (await call('runs.find', { item: of.item, limit: 1 })).at(0);
    if (!run) throw new Error('There are no simulated years yet. Press Run first.');
    say(`Drawing the years of run ${run.id} again…`);
    await download('runs.years', { id: run.id, decimal: DECIMAL }, `${run.name}, years of run ${run.id}.csv`);
  };
  return hasYears ? [['Save the simulated years as CSV', () => attempt(save)]] : [];
}
