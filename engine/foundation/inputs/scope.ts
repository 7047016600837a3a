import type { Path } from '../documents/input-error.ts';
import { valueAt } from '../documents/json.ts';
import { type Field, fieldsAlong } from './field.ts';

/** What a link's source says that its figures are of. */
export interface Scope {
  currency?: string;
  segment?: string;
  /** Of a close. */
  valuationDate?: string;
}

export function scopeOf(source: unknown): Scope {
  const { kind, currency, segment, valuationDate } = source as Scope & { kind?: string };
  return { currency, segment, valuationDate: kind === 'close' ? valuationDate : undefined };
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

/** Why a source does not belong at this place: it is in another currency, or of another segment or date. */
export function mismatchOf(form: Field, document: unknown, path: Path, scope: Scope = {}): string | undefined {
  const here = {
    currency: takesAmounts(form, document, path) && currencyAt(document, path),
    segment: valueAt(document, [...path.slice(0, -1), 'segment']),
    valuationDate: path[0] !== 'prior' && valueAt(document, ['valuationDate']),
  };
  const key = (['currency', 'segment', 'valuationDate'] as const).find(
    (name) => typeof here[name] === 'string' && here[name] && scope[name] && here[name] !== scope[name],
  );
  return (
    key &&
    `its source has the ${key === 'valuationDate' ? 'valuation date' : key} "${scope[key]}", not "${String(here[key])}": make them agree, or unlink it`
  );
}
