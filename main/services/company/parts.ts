import { createItem } from '#db/items.ts';
import type { Store } from '#db/store.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import type { JsonObject } from '#engine/foundation/documents/json.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import { closesOf, type CloseSummary, contentOf, PARTS, storedClose } from './company.ts';

export type Part = (typeof PARTS)[number];

/** A close, and the latest one before it that has this part, with that part's document. */
export function partOf<T>(
  store: Store,
  item: number,
  kind: Part,
): { close: CloseSummary; earlier?: CloseSummary; before: Partial<T> } {
  const closes = closesOf(store);
  const close = closes.find((own) => own.item === item) ?? refuse(['item'], 'is not a close');
  const earlier = closes.find(({ valuationDate, parts }) => valuationDate < close.valuationDate && parts[kind]);
  const prior = earlier?.parts[kind];
  return { close, earlier, before: (prior ? contentOf(store, prior) : {}) as Partial<T> };
}

/** Stores a close's part in its folder, under the company's name, currency and unit. */
export function addPart(
  store: Store,
  close: CloseSummary,
  title: string,
  content: JsonObject & { kind: Part },
): number {
  const stored = storedClose(store, close.item);
  const owner = Object.fromEntries(['company', 'currency', 'unit'].map((key) => [key, stored[key]]));
  return createItem(store, content.kind, {
    name: `${title} at ${dateText(close.valuationDate)}`,
    folder: close.folder,
    content: { ...owner, ...content },
  }).item;
}
