import { createContext } from 'react';
import type { Item } from './workspace.ts';

/** A file dropped or pasted elsewhere in the window, on its way to the import screen. */
export interface Offered {
  file: File;
  /** The triangle that it was pasted into. */
  into?: Item;
}

export const OfferContext = createContext<{ offered?: Offered; offer(offered?: Offered): void }>({
  offer: () => undefined,
});

export function pastedFile(text: string): File {
  return new File([text], 'Pasted table');
}
