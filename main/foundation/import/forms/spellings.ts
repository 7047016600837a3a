import type { Field } from '#engine/foundation/inputs/field.ts';
import { type Cell, keyOf, textOf } from '../sheets/sheet.ts';

/** Signs are kept, since a short-term rating of A-2 is not Moody's A2, and -1 is not 1. */
const codeKey = (cell: Cell): string => textOf(cell).toLowerCase().replace(/[−–]/g, '-').replaceAll(' ', '');

/** The value that a cell names, of a choice or of a field with `spellings`. Undefined where it names none. */
export function speller(field: Field): ((cell: Cell) => string | undefined) | undefined {
  const { spellings, labels } = field;
  const isChoice = field.type === 'choice';
  if (!isChoice && !spellings) return undefined;
  const values = isChoice ? field.options : Object.keys(spellings ?? {});
  const key = isChoice ? keyOf : codeKey;
  const known = new Map(
    values
      .toReversed()
      .flatMap((value) =>
        [value, labels?.[value] ?? value, ...(spellings?.[value] ?? [])].map((name) => [key(name), value]),
      ),
  );
  return (cell) => known.get(key(cell)) ?? (isChoice ? known.get(key(cell).replace(/s$/, '')) : undefined);
}
