import type { Path } from '../documents/input-error.ts';
import { valueAt } from '../documents/json.ts';
import { childrenOf, type Field, fieldsAlong, rowName } from '../inputs/field.ts';
import { triangleSchema } from '../triangle/schema.ts';
import { type Shape, shapeOf, stepName } from '../triangle/shape.ts';

/** Of the nearest triangle around a place, if it is a valid one. */
function shapeAround(value: unknown, path: Path): Shape | undefined {
  const triangles = path.map((_, i) => valueAt(value, [...path.slice(0, i), 'triangle']));
  const { data } = triangleSchema.safeParse(triangles.findLast(Boolean));
  return data && shapeOf(data);
}

/** A judgement goes by the origin and age that it is about: "2021, 12–24 months". */
function subjectName(row: Field | undefined, value: unknown, path: Path): string {
  const axes = (row ? childrenOf(row, valueAt(value, path)) : []).filter(
    ([, { widget }]) => widget === 'origin' || widget === 'step',
  );
  const shape = axes.length ? shapeAround(value, path) : undefined;
  const names = axes.flatMap(([key, { widget }]) => {
    const index = valueAt(value, [...path, key]);
    if (!shape || typeof index !== 'number') return [];
    return widget === 'step' ? `${stepName(shape, index)} months` : (shape.labels[index] ?? []);
  });
  return names.join(', ');
}

/** A path in the words of the form: "Lines › Property › Claim size CV". */
export function placeOf(root: Field, value: unknown, path: Path): string {
  const fields = fieldsAlong(root, value, path);
  const words = path.map((key, i) => {
    if (typeof key === 'string') return fields[i]?.title || key;
    const at = path.slice(0, i + 1);
    return subjectName(fields[i], value, at) || rowName(fields[i], valueAt(value, at), key);
  });
  return words.filter((word, i) => word !== words[i - 1] || typeof path[i] === 'number').join(' › ');
}
