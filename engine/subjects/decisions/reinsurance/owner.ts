import { type JsonObject, valueAt } from '#engine/foundation/documents/json.ts';

/** A document takes its company, currency and unit from the one that it is built on, unless it gives its own. */
export function withOwner(document: JsonObject, source: string): JsonObject {
  const taken = ['company', 'currency', 'unit'].map((key) => [key, document[key] ?? valueAt(document, [source, key])]);
  return { ...document, ...Object.fromEntries(taken.filter(([, value]) => value !== undefined)) };
}
