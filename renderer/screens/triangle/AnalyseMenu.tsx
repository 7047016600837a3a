import type { ReactNode } from 'react';
import { Menu } from '#renderer/parts/controls/Menu.tsx';
import type { Draft } from '#renderer/state/draft.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';

/** Starts an analysis that follows this triangle. */
export function AnalyseMenu({ draft }: { draft: Draft }): ReactNode {
  const { attempt, create } = useWorkspace();
  const { item, name } = draft.item;
  const analyse = (kind: string, suffix: string, more = {}): Promise<void> =>
    attempt(async () => {
      await draft.flush();
      const content = { kind, triangle: { fromItem: item }, ...more };
      await create({ kind, name: `${name.slice(0, 180)} ${suffix}`, content });
    });
  return (
    <Menu
      label="Analyse"
      entries={[
        ['Start a reserve review', () => analyse('reserve', 'review', { diagnostics: true })],
        ['Start a reserve range', () => analyse('reserve-range', 'range', { compare: true })],
        ['Start a bootstrap', () => analyse('bootstrap', 'bootstrap')],
      ]}
    />
  );
}
