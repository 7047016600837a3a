import type { Path } from '../documents/input-error.ts';
import { valueAt } from '../documents/json.ts';
import { type Field, fieldsAlong } from './field.ts';

/** What a link's source says that its figures are of. */
export interface Scope {
  currency?: string;
  segment?: string;
}

export function scopeOf(source: unknown): Scope {
  const { currency, segment } = source as Scope;
  return { currency, segment };
}

/** The nearest offer decides. A document may also link where nothing is offered, and there the field's unit does. */
function takesAmounts(form: Field, document: unknown, path: Path): boolean {
  const fields = fieldsAlong(form, document, path);
  if (fields.findLast(({ links }) => links)?.links?.every(({ anyCurrency }) => anyCurrency)) return false;
  return (fields.findLast(({ unit }) => unit)?.unit ?? 'amount') === 'amount';
}

/** The nearest that is stated, since a line of a close may have its own. */
function currencyAt(document: unknown, path: Path): unknown {
  return path.map((_, depth) => valueAt(document, [...path.slice(0, depth), 'currency'])).findLast(Boolean);
}

/** Why a source does not belong at this place: it is in another currency, or of another segment. */
export function mismatchOf(form: Field, document: unknown, path: Path, scope: Scope = {}): string | undefined {
  const here = {
    currency: takesAmounts(form, document, path) && currencyAt(document, path),
    segment: valueAt(document, [...path.slice(0, -1), 'segment']),
  };
  const key = (['currency', 'segment'] as const).find(
    (name) => typeof here[name] === 'string' && here[name] && scope[name] && here[name] !== scope[name],
  );
  return key && `its source has the ${key} "${scope[key]}", not "${String(here[key])}": make them agree, or unlink it`;
}
