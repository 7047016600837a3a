import { placeOf } from '#engine/foundation/analysis/places.ts';
import { InputError } from '#engine/foundation/documents/input-error.ts';
import { fieldOf } from '#engine/foundation/inputs/field.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { type Carried, carryForward, type Fate, restatedCells } from '#engine/subjects/reserving/review/carry.ts';
import { type ReserveInput, reserveSchema } from '#engine/subjects/reserving/review/schema.ts';
import { valuationDateOf, whyNotLater } from '#engine/subjects/reserving/review/valuation.ts';

/** What a roll forward would do. */
export interface Rolling {
  fields: Carried;
  fates: Fate[];
  restated: string[];
  dates: (string | undefined)[];
}

/** The roll of a run's input on to this period's triangles, or why it is refused. */
export function rollingOf(input: ReserveInput, triangle: Triangle, incurred?: Triangle): Rolling | { refusal: string } {
  if (input.incurred && !incurred)
    return { refusal: 'The prior review used incurred amounts: choose this period’s incurred triangle.' };
  const pairs = [{ name: 'triangle', mark: '', before: input.triangle, after: triangle }];
  if (input.incurred && incurred)
    pairs.push({ name: 'incurred triangle', mark: 'Incurred: ', before: input.incurred.triangle, after: incurred });
  for (const { name, before, after } of pairs) {
    const why = whyNotLater(before, after);
    if (why) return { refusal: `The ${name} ${why}. First add the new diagonal to it, or import the new file.` };
  }
  try {
    return {
      ...carryForward(input, { triangle, incurred }),
      restated: pairs.flatMap(({ mark, before, after }) => restatedCells(before, after).map((cell) => mark + cell)),
      dates: [input.triangle, triangle].map(valuationDateOf),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [{ path, message }] = error.issues;
    return { refusal: path.length ? `${placeOf(fieldOf(reserveSchema), input, path)}: ${message}` : message };
  }
}
