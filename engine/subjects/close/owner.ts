import { type JsonObject, valueAt } from '#engine/foundation/documents/json.ts';
import { label } from '#engine/foundation/inputs/schema.ts';
import { unitField } from './company.ts';

/** What each part of a close knows of its company. */
export const ownerFields = {
  company: label('Company', 'For the reports.', { widget: 'hidden' }).optional(),
  unit: unitField.optional(),
};

/** A document takes its company, currency and unit from the one that it is built on, unless it gives its own. */
export function withOwner(document: JsonObject, source: string): JsonObject {
  const taken = ['company', 'currency', 'unit'].map((key) => [key, document[key] ?? valueAt(document, [source, key])]);
  return { ...document, ...Object.fromEntries(taken.filter(([, value]) => value !== undefined)) };
}
