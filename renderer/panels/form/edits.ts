import type { Path } from '#engine/foundation/documents/input-error.ts';
import { listOf, samePath, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import { asVariant, type Field, fieldsAlong, startingValue } from '#engine/foundation/inputs/field.ts';
import { isLink, type Link } from '#engine/foundation/inputs/links.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import { linkFor } from './overrides.ts';
import { withRenamesFollowed } from './renames.ts';

export type Edit = [path: Path, value: unknown];

/** What a link's source holds, and what the link stands for once its overrides are applied. */
export type Follow = (link: Link) => { source?: unknown; value?: unknown };

function matrices(field: Field, path: Path = []): { path: Path; list: Path }[] {
  if (field.type === 'matrix') return field.namesFrom ? [{ path, list: [field.namesFrom] }] : [];
  return field.type === 'group' && !field.widget
    ? Object.entries(field.fields).flatMap(([key, child]) => matrices(child, [...path, key]))
    : [];
}

/** Keeps each correlation matrix in step with its list. `kept` gives the old place of each row; a new one is uncorrelated. */
function withMatricesFitted(form: Field, document: unknown, kept: (list: Path, size: number) => number[]): unknown {
  return matrices(form).reduce((fitted, { path, list }) => {
    const [matrix, rows] = [valueAt(fitted, path), valueAt(fitted, list)];
    if (!Array.isArray(matrix) || !Array.isArray(rows) || matrix.length === rows.length) return fitted;
    const places = kept(list, rows.length);
    return withValue(
      fitted,
      path,
      places.map((i) => places.map((j) => valueAt(matrix, [i, j]) ?? Number(i === j))),
    );
  }, document);
}

function applied(form: Field, given: unknown, [path, value]: Edit): unknown {
  let document = given;
  for (let depth = 1; depth < path.length; depth++) {
    const place = path.slice(0, depth);
    const [field, own] = [fieldsAlong(form, document, place)[depth - 1], valueAt(document, place) ?? undefined];
    if (own === undefined && value === undefined) return given;
    if (field?.type === 'variants' && depth === path.length - 1 && path[depth] === field.key) {
      return value === undefined ? document : withValue(document, place, asVariant(field, String(value), own));
    }
    if (field && own === undefined) document = withValue(document, place, startingValue(field));
  }
  return withValue(document, path, value);
}

function variantAt(form: Field, document: unknown, path: Path): unknown {
  const field = fieldsAlong(form, document, path)[path.length - 1];
  return field?.type === 'variants' ? valueAt(document, [...path, field.key]) : undefined;
}

/** A change inside a linked value becomes an override of the link. One that overrides cannot say leaves a copy. */
function changedAt(
  form: Field,
  follow: Follow,
  document: unknown,
  path: Path,
  change: (own: unknown) => unknown,
): unknown {
  const place = range(path.length)
    .map((depth) => path.slice(0, depth))
    .find((outer) => isLink(valueAt(document, outer)));
  if (!place) return change(document);
  const link = valueAt(document, place) as Link;
  const { source, value } = follow(link);
  const before = withValue(document, place, value);
  const after = change(before);
  if (variantAt(form, before, place) !== variantAt(form, after, place)) return after;
  const kept = linkFor(link, source, valueAt(after, place));
  return kept ? withValue(after, place, kept) : after;
}

/** A rehearsal comes with every key, so it renames nothing in a longer table. If it is ever stored, the check finds the old names. */
const REHEARSED_ROWS = 5000;

export function withEdits(form: Field, follow: Follow, document: unknown, edits: Edit[], rehearsing = false): unknown {
  const edited = edits.reduce(
    (sofar, edit) => changedAt(form, follow, sofar, edit[0], (own) => applied(form, own, edit)),
    document,
  );
  const followed = withRenamesFollowed(
    form,
    document,
    edited,
    edits.map(([path]) => path),
    rehearsing ? REHEARSED_ROWS : Infinity,
  );
  return withMatricesFitted(form, followed, (_, size) => range(size));
}

export function withoutRows(form: Field, follow: Follow, document: unknown, path: Path, rows: number[]): unknown {
  return changedAt(form, follow, document, [...path, 0], (own) => {
    const list = listOf(valueAt(own, path));
    const kept = range(list.length).filter((row) => !rows.includes(row));
    const shorter = withValue(
      own,
      path,
      kept.map((row) => list[row]),
    );
    return withMatricesFitted(form, shorter, (at, size) => (samePath(at, path) ? kept : range(size)));
  });
}
