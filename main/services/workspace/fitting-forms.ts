import { CATALOGUE } from '#engine/catalogue.ts';
import { type Field, leavesOf } from '#engine/foundation/inputs/field.ts';
import { leafHeaded } from '#main/foundation/import/forms/headings.ts';
import { formOf } from './analyses.ts';

/** A table of a form that a file's columns would fill. */
export interface Fit {
  kind: string;
  title: string;
  path: string[];
  field: Field;
}

function tablesIn(field: Field, path: string[] = []): Pick<Fit, 'path' | 'field'>[] {
  if (field.type === 'rows') return [{ path, field }];
  return field.type === 'group'
    ? Object.entries(field.fields).flatMap(([key, own]) => tablesIn(own, [...path, key]))
    : [];
}

/** The few that know the most of these headings, if that is most of them. */
export function fittingForms(headings: string[]): Fit[] {
  const scored = [...CATALOGUE].flatMap(([kind, { title }]) =>
    tablesIn(formOf({ kind })).map((own) => {
      const leaves = own.field.type === 'rows' ? leavesOf(own.field.row, undefined, true) : [];
      return { fit: { kind, title, ...own }, known: headings.filter((heading) => leafHeaded(leaves, heading)).length };
    }),
  );
  const best = Math.max(...scored.map(({ known }) => known));
  return best > Math.max(1, headings.length / 2)
    ? scored
        .filter(({ known }) => known === best)
        .slice(0, 3)
        .map(({ fit }) => fit)
    : [];
}
