import type { Path } from '#engine/foundation/documents/input-error.ts';
import { isObject, listOf, valueAt } from '#engine/foundation/documents/json.ts';
import { childrenOf, type Field } from '#engine/foundation/inputs/field.ts';

/** The names in a list that an edit has replaced. One that is or was another row's too is not known to be the same thing. */
function renamesIn(list: Path, rows: number[], before: unknown, after: unknown): Map<unknown, string> {
  const [was, is] = [before, after].map((own) => listOf(valueAt(own, list)).map((row) => valueAt(row, ['name'])));
  const isOnce = (names: unknown[], name: unknown): name is string =>
    typeof name === 'string' && names.indexOf(name) === names.lastIndexOf(name);
  return new Map(
    rows.flatMap((row) => {
      const [from, to] = [was[row], is[row]];
      return isOnce(was, from) && isOnce(is, to) && !is.includes(from) && !was.includes(to) ? [[from, to]] : [];
    }),
  );
}

/** Leaves what it does not change as the same object, which keeps a save small. */
function renamed(field: Field, value: unknown, list: string, names: Map<unknown, string>, longest: number): unknown {
  if (typeof value === 'string') return (field.namesFrom === list && names.get(value)) || value;
  if (field.type === 'rows' && Array.isArray(value) && value.length <= longest) {
    const row = field.namesFrom ? { ...field.row, namesFrom: field.namesFrom } : field.row;
    const rows = value.map((own) => renamed(row, own, list, names, longest));
    return rows.some((own, k) => own !== value[k]) ? rows : value;
  }
  // A portfolio's names are of its own lists.
  if (!isObject(value) || field.widget === 'portfolio') return value;
  return childrenOf(field, value).reduce((sofar, [key, child]) => {
    const own = renamed(child, value[key], list, names, longest);
    return own === value[key] ? sofar : { ...sofar, [key]: own };
  }, value);
}

/** Whatever named a row follows it when one of the `edited` places gives it a new name, in tables up to the `longest`. */
export function withRenamesFollowed(
  form: Field,
  before: unknown,
  after: unknown,
  edited: Path[],
  longest: number,
): unknown {
  const names = edited.filter((path) => path.at(-1) === 'name' && typeof path.at(-2) === 'number');
  return [...Map.groupBy(names, (path) => path.slice(0, -2).join('.'))].reduce((document, [list, paths]) => {
    const rows = paths.map((path) => Number(path.at(-2)));
    const renames = renamesIn(paths[0].slice(0, -2), rows, before, after);
    return renames.size ? renamed(form, document, list, renames, longest) : document;
  }, after);
}
