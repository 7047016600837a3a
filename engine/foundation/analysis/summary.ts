import { type JsonObject, valueAt } from '../documents/json.ts';
import type { Figure, Presentation } from '../exhibits/exhibit.ts';

/** What lists and title pages show of a run, without opening its contents. */
export interface Summary {
  kind: string;
  seed: number | null;
  headline: Figure | null;
}

export function firstFigure({ sections }: Presentation): Figure | null {
  const exhibits = sections.flatMap((section) => section.exhibits);
  return exhibits.find((exhibit) => exhibit.type === 'headline')?.figures[0] ?? null;
}

export function summaryOf({ input, presentation }: { input: JsonObject; presentation: Presentation }): Summary {
  const seed = input.seed ?? valueAt(input, ['portfolio', 'seed']);
  return {
    kind: String(input.kind),
    seed: typeof seed === 'number' ? seed : null,
    headline: firstFigure(presentation),
  };
}
