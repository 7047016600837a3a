import type { ReactNode } from 'react';
import { ReservesScreen } from '#renderer/screens/close/ReservesScreen.tsx';
import type { Item } from '#renderer/state/workspace.ts';
import { Opened } from './Opened.tsx';

/** Apart from the other items, since it needs neither the grid nor the models. */
export default function CloseScreen({ item }: { item: Item }): ReactNode {
  return <Opened item={item}>{(draft) => <ReservesScreen draft={draft} />}</Opened>;
}
