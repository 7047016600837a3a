import { listText } from '#engine/foundation/exhibits/format.ts';

const GAPS = 'Blank cells are read as missing, not as zero';
const ONE_DIAGONAL =
  'The file holds only the latest diagonal. Unless it is added to a triangle that has them, the earlier cells are missing, not zero.';

export function blanksNote(gaps: string[], isOneDiagonal: boolean): string {
  return isOneDiagonal ? ONE_DIAGONAL : `${GAPS}: ${listText(gaps, 3)}.`;
}

export const isBlanksNote = (note: string): boolean => note === ONE_DIAGONAL || note.startsWith(GAPS);
