import { useMemo } from 'react';
import { useWorkspace } from '#renderer/state/workspace.ts';

/** The workspace's triangles by id, for a list to choose from. */
export function useTriangleOptions(): Record<string, string> {
  const { items } = useWorkspace();
  return useMemo(
    () =>
      Object.fromEntries(
        items
          .filter(({ kind, archived }) => kind === 'triangle' && !archived)
          .map(({ item, name, folder }) => [item, folder ? `${folder} / ${name}` : name]),
      ),
    [items],
  );
}

export const MONTH_NAMES = Object.fromEntries(
  Array.from({ length: 12 }, (_, month) => [month + 1, new Date(2000, month).toLocaleString('en', { month: 'long' })]),
);
