import { isObject, listOf, valueAt } from '#engine/foundation/documents/json.ts';
import { childrenOf, type Field } from '#engine/foundation/inputs/field.ts';
import { isLink } from '#engine/foundation/inputs/links.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import { type Shape, stepName } from '#engine/foundation/triangle/shape.ts';
import { BLANK, changeText, quoted, type Wording } from './change-wording.ts';
import { triangleChanges } from './triangle-changes.ts';

/** A place in a document, as its form shows it. */
interface Place {
  /** Absent where a draft has something that its form does not. */
  field?: Field;
  titles: string[];
  shape?: Shape;
  wording: Wording;
}

const DEEPEST = 20;
const LONGEST_LIST = 6;

const isAbsent = (value: unknown): boolean => value === undefined || value === null;
const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a ?? null) === JSON.stringify(b ?? null);
const titleOf = ({ titles }: Place): string =>
  titles.filter((word, i) => word !== titles[i - 1]).join(' › ') || 'Contents';

function fieldIn({ field }: Place, key: string, ...values: unknown[]): Field | undefined {
  const children = field
    ? [...values.flatMap((value) => childrenOf(field, value)), ...childrenOf(field, {}, true)]
    : [];
  return children.find(([name]) => name === key)?.[1];
}

/** What each entry of a list is. */
function entryField(field?: Field): Field | undefined {
  if (field?.type === 'rows') return field.row;
  return field && { ...field, type: field.type === 'matrix' ? 'numbers' : 'number' };
}

function numberText(value: number, { field, shape, wording }: Place): string {
  if (field?.widget === 'origin') return `origin ${shape?.labels[value] ?? value + 1}`;
  if (field?.widget === 'step') return shape ? `${stepName(shape, value)} months` : `step ${value + 1}`;
  return wording.number(value, field?.unit);
}

/** A row's name, or the origin and age that it is about. */
function rowName(row: unknown, place: Place): string | undefined {
  const name = valueAt(row, ['name']);
  if (typeof name === 'string' && name) return name;
  const axes = Object.entries(isObject(row) ? row : {}).flatMap(([key, value]) => {
    const field = fieldIn(place, key, row);
    const isAxis = field?.widget === 'origin' || field?.widget === 'step';
    return isAxis && typeof value === 'number' ? [numberText(value, { ...place, field })] : [];
  });
  return axes.join(', ') || undefined;
}

function valueText(value: unknown, place: Place): string {
  const { field, wording } = place;
  if (isAbsent(value)) return isAbsent(field?.fallback) ? BLANK : valueText(field?.fallback, place);
  if (typeof value === 'number') return numberText(value, place);
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'string')
    return String(valueAt(field?.labels, [value]) ?? (field?.type === 'text' ? quoted(value) : value));
  if (isLink(value)) return wording.link(value);
  if (!Array.isArray(value)) return 'its own figures';
  const isShort = value.length <= LONGEST_LIST && value.every((entry) => typeof entry !== 'object');
  const entry = { ...place, field: field && { ...field, fallback: undefined } };
  return isShort ? value.map((own) => valueText(own, entry)).join('; ') || 'none' : `${value.length} entries`;
}

function groupChanges(before: unknown, after: unknown, place: Place): string[] {
  const keys = Object.keys({ ...(isObject(before) && before), ...(isObject(after) && after) });
  const triangle = valueAt(after, ['triangle']);
  const shape = triangle ? place.wording.axes(triangle) : place.shape;
  return keys.flatMap((key) => {
    const field = fieldIn(place, key, after, before);
    const inner = { ...place, field, shape, titles: [...place.titles, field?.title || key] };
    return changesAt(valueAt(before, [key]), valueAt(after, [key]), inner);
  });
}

function entryPlace(list: unknown[], index: number, place: Place): Place {
  const entry = { ...place, field: entryField(place.field) };
  const position = `${place.field?.position ?? (place.field?.type === 'matrix' ? 'Row' : '')} ${index + 1}`.trim();
  const field = entry.field && { ...entry.field, fallback: undefined };
  return { ...entry, field, titles: [...place.titles, rowName(list[index], entry) ?? position] };
}

/** The rows that one list has and the other lacks, where a row was put in or taken out. */
function surplusOf(longer: unknown[], shorter: unknown[]): number[] | undefined {
  let matched = 0;
  const surplus = range(longer.length).filter(
    (i) => !(matched < shorter.length && isSame(longer[i], shorter[matched]) && ++matched),
  );
  return matched === shorter.length ? surplus : undefined;
}

function rowsText(list: unknown[], indices: number[], verb: string, place: Place): string[] {
  if (indices.length > place.wording.mostCells) return [`${titleOf(place)}: ${indices.length} rows ${verb}`];
  return indices.map((i) => `${titleOf(entryPlace(list, i, place))}: ${verb}`);
}

function rowChanges(before: unknown[], after: unknown[], place: Place): string[] {
  const [longer, shorter, verb] = after.length > before.length ? [after, before, 'added'] : [before, after, 'removed'];
  const surplus = surplusOf(longer, shorter);
  if (surplus) return rowsText(longer, surplus, verb, place);
  const edits = shorter
    .map((_, i) => changesAt(before[i], after[i], entryPlace(after, i, place)))
    .filter(({ length }) => length);
  return [
    ...(edits.length > place.wording.mostCells ? [`${titleOf(place)}: ${edits.length} rows changed`] : edits.flat()),
    ...rowsText(longer, range(longer.length).slice(shorter.length), verb, place),
  ];
}

function entryChanges(before: unknown[], after: unknown[], place: Place): string[] {
  const indices = range(Math.max(before.length, after.length));
  const edits = indices.flatMap((i) => changesAt(before[i], after[i], entryPlace(after, i, place)));
  return edits.length > place.wording.mostCells ? [`${titleOf(place)}: ${edits.length} values changed`] : edits;
}

function changesAt(given: unknown, now: unknown, place: Place): string[] {
  if (isSame(given, now)) return [];
  const { field, wording } = place;
  const [before, after] = [given ?? field?.fallback, now ?? field?.fallback];
  const bothAre = (test: (value: unknown) => boolean): boolean =>
    [before, after].every((value) => isAbsent(value) || (test(value) && !isLink(value)));
  if (place.titles.length > DEEPEST) return [`${titleOf(place)}: changed`];
  if (bothAre(isObject) && field?.widget === 'triangle')
    return triangleChanges(before, after, wording).map((change) => `${titleOf(place)} › ${change}`);
  if (bothAre(isObject)) return groupChanges(before, after, place);
  if (bothAre(Array.isArray) && field?.widget !== 'inline') {
    const lists = [listOf(before), listOf(after)] as const;
    return lists.flat().some(isObject) ? rowChanges(...lists, place) : entryChanges(...lists, place);
  }
  const changes = changeText(titleOf(place), valueText(before, place), valueText(after, place));
  return changes.length || isSame(before, after) ? changes : [`${titleOf(place)}: changed`];
}

/** Each difference between two states of a document, under the labels of its form. */
export function documentChanges(form: Field, before: unknown, after: unknown, wording: Wording): string[] {
  return changesAt(before, after, { field: form, titles: [], wording });
}
