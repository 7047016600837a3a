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

/** An analysis without a seed of its own draws the years of the portfolio that it is built on. */
export function simulationOf(input: JsonObject): JsonObject {
  return (
    [input, input.portfolio, input.reinsurance].find(
      (own): own is JsonObject => valueAt(own, ['seed']) !== undefined,
    ) ?? {}
  );
}

export function summaryOf({ input, presentation }: { input: JsonObject; presentation: Presentation }): Summary {
  const seed = simulationOf(input).seed;
  return {
    kind: String(input.kind),
    seed: typeof seed === 'number' ? seed : null,
    headline: firstFigure(presentation),
  };
}
