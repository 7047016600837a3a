import type { ReactNode } from 'react';
import { reworded, wordingOf } from '#engine/foundation/exhibits/wording.ts';
import { towerChart } from '#engine/subjects/underwriting/treaties/exhibits.ts';
import { treatySchema } from '#engine/subjects/underwriting/treaties/schema.ts';
import { LOCALE } from '#renderer/parts/controls/locale.ts';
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
  return tower && <ChartView chart={reworded(tower, wordingOf(LOCALE, treaties))} />;
}
