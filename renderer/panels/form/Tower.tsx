import type { ReactNode } from 'react';
import { towerChart } from '#engine/subjects/underwriting/treaties/exhibits.ts';
import { treatySchema } from '#engine/subjects/underwriting/treaties/schema.ts';
import { ChartView } from '../exhibits/ChartView.tsx';

/** The per-claim layers of a programme that is being typed, as far as they are complete. */
export function Tower({ treaties }: { treaties: unknown[] }): ReactNode {
  const layers = treaties.flatMap((treaty) => {
    const { data } = treatySchema.safeParse(treaty);
    if (data?.type !== 'excess-of-loss') return [];
    const { retention, limit = null, share = 1 } = data;
    return (data.line ? [data.line] : (data.lines ?? [])).map((line) => ({ line, retention, limit, share }));
  });
  const tower = towerChart(layers);
  return tower && <ChartView chart={tower} />;
}
