import { createContext, type Dispatch, type SetStateAction } from 'react';
import type { ImportOptions } from '#main/foundation/import/sheets/options.ts';
import type { Item } from './workspace.ts';

/** The choices of one import, kept for the next file of its kind. */
export interface Recipe {
  as: 'triangles' | 'curve' | 'any';
  options: ImportOptions;
  name: string;
  folder?: string;
  replace: boolean;
}

/** The import screen's file and choices. They outlive the screen until they are imported. */
export interface Offered {
  file: File;
  /** The triangle that it was pasted into. */
  into?: Item;
  recipe?: Recipe;
  savesRecipe?: boolean;
  /** What importing it gave. */
  done?: { item: number; text: string };
}

export const OfferContext = createContext<{ offered?: Offered; offer: Dispatch<SetStateAction<Offered | undefined>> }>({
  offer: () => undefined,
});

export function pastedFile(text: string): File {
  return new File([text], 'Pasted table');
}
