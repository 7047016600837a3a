import { CATALOGUE } from '#engine/catalogue.ts';
import type { Analysis } from '#engine/foundation/analysis/analysis.ts';
import { valueAt } from '#engine/foundation/documents/json.ts';
import { type Field, fieldOf } from '#engine/foundation/inputs/field.ts';

// Loaded at once, so that a list of runs can say which are out of date from one state of the workspace.
const ANALYSES = new Map(
  await Promise.all([...CATALOGUE].map(async ([kind, { load }]) => [kind, (await load()).default] as const)),
);

const NO_FORM: Field = { type: 'other', title: '', help: '', optional: false };

export const analysisOf = (document: unknown): Analysis | undefined =>
  ANALYSES.get(String(valueAt(document, ['kind'])));

/** Part of a document, or one of no known kind, has no form and so no offers. */
export function formOf(document: unknown): Field {
  const analysis = analysisOf(document);
  return analysis ? fieldOf(analysis.schema) : NO_FORM;
}
