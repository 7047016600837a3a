import { createContext, useState } from 'react';
import type { OutputOf } from '#main/interfaces/api/handler.ts';
import { useAnswer, useWorkspace } from './workspace.ts';

type Known = OutputOf<'company.get'>;

export interface Closes extends Partial<Known> {
  /** The one that the job's screens show: the last opened, or else the latest. */
  current?: Known['closes'][number];
  choose(item: number): void;
}

export const ClosesContext = createContext<Closes>({ choose: () => undefined });

/** The close whose reviews or triangles are in this folder. */
export function closeHolding(closes: Closes['closes'], folder: string): Closes['current'] {
  return closes?.find((own) => folder === own.folder || folder.startsWith(`${own.folder}/`));
}

/** Rises with every saved edit, this window's own included. */
export function useEdition(): number {
  return useWorkspace().items.reduce((total, { version }) => total + version, 0);
}

export function useCloses([screen, id]: string[]): Closes {
  const { answer } = useAnswer('company.get', {}, useEdition());
  const { items } = useWorkspace();
  const [chosen, choose] = useState<number>();
  const closeOf = (item?: number): Closes['current'] => answer?.closes.find((close) => close.item === item);
  const holds = ({ item, parts }: Known['closes'][number]): boolean =>
    [item, ...Object.values(parts)].includes(Number(id));
  const folder = items.find(({ item }) => item === Number(id))?.folder ?? '';
  const opened =
    screen === 'item' ? (answer?.closes.find(holds) ?? closeHolding(answer?.closes, folder))?.item : undefined;
  if (opened !== undefined && opened !== chosen) choose(opened);
  return { ...answer, current: closeOf(chosen) ?? answer?.closes[0], choose };
}
