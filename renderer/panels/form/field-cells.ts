import type { Issue } from '#engine/foundation/documents/input-error.ts';
import { valueAt } from '#engine/foundation/documents/json.ts';
import { listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { type Field, fieldsAlong } from '#engine/foundation/inputs/field.ts';
import { nameKey } from '#engine/foundation/notation/names.ts';
import { DECIMAL, LOCALE } from '#renderer/parts/controls/locale.ts';
import { isoDateOf } from '#renderer/parts/controls/typed-date.ts';
import { type Entry, type GridCell, isDoubtful } from '#renderer/parts/grid/cells.ts';
import { type Editor, namesFor } from './editor.ts';

const NOT_SET = '–';

export function optionsOf(editor: Editor, field: Field): Record<string, string> | undefined {
  if (field.type === 'choice')
    return Object.fromEntries(field.options.map((option) => [option, field.labels?.[option] ?? option]));
  if (field.type === 'flag') return { true: 'Yes', false: 'No' };
  if (field.type === 'text' && field.namesFrom)
    return Object.fromEntries(namesFor(editor, field).map((name) => [name, name]));
  return field.labels;
}

/** How a field's value is shown and parsed, in a grid or on its own. */
export function cellFor(editor: Editor, field: Field, value: unknown): GridCell {
  const numeric = field.type === 'number' || field.type === 'numbers' || field.type === 'other';
  const options = optionsOf(editor, field);
  return {
    value: (value ?? field.fallback) as Entry,
    format: numeric ? (field.unit ?? 'number') : 'text',
    text: field.widget === 'year' && typeof value === 'number' ? String(value) : undefined,
    list: field.type === 'numbers' || (field.type === 'other' && Array.isArray(value)),
    options:
      options && !numeric && field.optional && field.fallback === undefined ? { '': NOT_SET, ...options } : options,
    tone: value === undefined && field.fallback !== undefined ? 'default' : undefined,
  };
}

export function valueFor(field: Field, entry: Entry): unknown {
  if (entry === '') return undefined;
  if (field.widget === 'date' && typeof entry === 'string') return isoDateOf(entry, LOCALE);
  const isNamed = (names: string[]): boolean => names.some((name) => nameKey(name) === nameKey(String(entry)));
  const spelled = field.type === 'choice' && Object.entries(field.spellings ?? {}).find(([, names]) => isNamed(names));
  if (spelled) return spelled[0];
  return field.type === 'flag' && (entry === 'true' || entry === 'false') ? entry === 'true' : entry;
}

export function unitOf({ view }: Editor, { unit, suffix }: Field): string {
  const base = unit === 'percent' ? '%' : unit === 'amount' ? String(valueAt(view, ['currency']) ?? 'amount') : '';
  return [base, suffix].filter(Boolean).join(' ');
}

/** An issue speaks of the document, which holds 50% as 0.5 and a choice as its key. This speaks of the form. */
export function inFormWords(issue: Issue, form: Field, view: unknown): Issue {
  const [field, given] = [fieldsAlong(form, view, issue.path).at(-1), valueAt(view, issue.path)];
  const isNumeric = field?.type !== 'text' && field?.type !== 'choice';
  if (isNumeric && typeof given === 'string' && isDoubtful(given)) {
    const readings = [given.replace(/[.,]/, DECIMAL), given.replace(/[.,]/, '')];
    return { ...issue, message: `is in doubt: for “${given}”, type “${readings[0]}” or “${readings[1]}”` };
  }
  if (field?.type === 'choice') {
    const labelOf = (key: string): string => (field.options.includes(key) && field.labels?.[key]) || key;
    const message = issue.message
      .replace(/(?<=")[\w-]+(?=")/g, labelOf)
      .replace(/(?<=^must be one of ).*(?=, not )/, () => listText(field.options.map(labelOf), 8));
    return { ...issue, message };
  }
  const [, words, bound] =
    /^(must be (?:at least|at most|less than|greater than)) (-?[\d.]+)$/.exec(issue.message) ?? [];
  return bound && field?.unit === 'percent' ? { ...issue, message: `${words} ${percentText(Number(bound))}` } : issue;
}
