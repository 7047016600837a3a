import { z } from 'zod';
import type { Path } from '../documents/input-error.ts';
import { isObject, type JsonObject, valueAt } from '../documents/json.ts';
import type { Hints } from './schema.ts';

interface Common extends Hints {
  title: string;
  help: string;
  optional: boolean;
  fallback?: unknown;
}

export interface Group extends Common {
  type: 'group';
  fields: Record<string, Field>;
}

/** An input as a form or a report needs to know it, read from its schema. */
export type Field =
  | Group
  | (Common & { type: 'number' | 'text' | 'flag' | 'constant' | 'other' })
  | (Common & { type: 'numbers' })
  | (Common & { type: 'matrix' })
  | (Common & { type: 'choice'; options: string[] })
  | (Common & { type: 'variants'; key: string; variants: Record<string, Group> })
  | (Common & { type: 'rows'; row: Field });

type Node = z.core.JSONSchema.JSONSchema & Hints;

function withoutNull(node: Node): Node {
  const others = node.anyOf?.filter((option) => option.type !== 'null');
  if (others?.length === 1) return { ...others[0], ...node, anyOf: undefined };
  const types: unknown = node.type;
  return Array.isArray(types) ? { ...node, type: types.find((type) => type !== 'null') } : node;
}

function read(given: Node, optional: boolean): Field {
  const node = withoutNull(given);
  const {
    unit,
    suffix,
    links,
    when,
    namesFrom,
    entry,
    position,
    labels,
    widget,
    aliases,
    spellings,
    addends,
    standIn,
  } = node;
  const hints = {
    unit,
    suffix,
    links,
    when,
    namesFrom,
    entry,
    position,
    labels,
    widget,
    aliases,
    spellings,
    addends,
    standIn,
  };
  const common = {
    ...hints,
    principal: node.principal,
    printed: node.printed,
    drawer: node.drawer,
    title: node.title ?? '',
    help: node.description ?? '',
    optional,
    fallback: node.default,
  };
  if (node.const !== undefined) return { ...common, type: 'constant', fallback: node.const };
  if (node.enum) return { ...common, type: 'choice', options: node.enum.map(String) };
  if (node.oneOf) {
    const groups = node.oneOf.map((option) => read(option, false) as Group);
    const [key] = Object.keys(groups[0].fields).filter((name) => groups[0].fields[name].type === 'constant');
    const variants = Object.fromEntries(groups.map((variant) => [String(variant.fields[key].fallback), variant]));
    return { ...common, type: 'variants', key, variants };
  }
  if (node.type === 'object' && node.properties) {
    const entries = Object.entries(node.properties as Record<string, Node>);
    const fields = entries.map(([key, child]) => [key, read(child, !node.required?.includes(key))]);
    return { ...common, type: 'group', fields: Object.fromEntries(fields) };
  }
  if (node.type === 'array') {
    const row = read(node.items as Node, false);
    if (row.type === 'number') return { ...common, type: 'numbers' };
    return row.type === 'numbers' ? { ...common, type: 'matrix' } : { ...common, type: 'rows', row };
  }
  if (node.type === 'number' || node.type === 'integer') return { ...common, type: 'number' };
  return { ...common, type: node.type === 'string' ? 'text' : node.type === 'boolean' ? 'flag' : 'other' };
}

const forms = new WeakMap<z.ZodType, Group>();

export function fieldOf(schema: z.ZodType): Group {
  const form = forms.get(schema) ?? (read(z.toJSONSchema(schema, { io: 'input' }), false) as Group);
  forms.set(schema, form);
  return form;
}

/** The widget of a field that every document of this schema has. */
export function widgetOf(schema: z.ZodType, key: Path[number]): unknown {
  return schema instanceof z.ZodObject && Object.hasOwn(schema.shape, key)
    ? schema.shape[key].meta()?.widget
    : undefined;
}

/** The variant's discriminator, as a choice. */
function selector(field: Field & { type: 'variants' }): Field {
  const options = Object.keys(field.variants);
  const labels = Object.fromEntries(options.map((key) => [key, field.variants[key].title || key]));
  const fallback = valueAt(field.fallback, [field.key]);
  return { type: 'choice', title: field.title, help: field.help, optional: field.optional, options, labels, fallback };
}

/** The name comes from a document, so it may be "constructor". */
function variantNamed({ variants }: Field & { type: 'variants' }, name: unknown): Group | undefined {
  return Object.hasOwn(variants, String(name)) ? variants[String(name)] : undefined;
}

/** The fields that apply to this value of a group or variant; with `every`, all that could. */
export function childrenOf(field: Field, value: unknown, every = false): [string, Field][] {
  if (field.type === 'variants') {
    const chosen = variantNamed(field, valueAt(value ?? field.fallback, [field.key]));
    const variants = every ? Object.values(field.variants) : chosen ? [chosen] : [];
    return [[field.key, selector(field)], ...variants.flatMap((variant) => childrenOf(variant, value, every))];
  }
  if (field.type !== 'group') return [];
  const applies = ({ when = {} }: Field): boolean =>
    Object.entries(when).every(([key, allowed]) =>
      allowed.includes((valueAt(value, [key]) ?? field.fields[key].fallback) as string),
    );
  return Object.entries(field.fields).filter(([, child]) => child.type !== 'constant' && (every || applies(child)));
}

export interface Leaf {
  path: Path;
  field: Field;
  /** Its own, or else that of the nearest group around it. */
  drawer?: Hints['drawer'];
}

/** A row of nested groups as flat columns. */
export function leavesOf(field: Field, value: unknown, every = false): Leaf[] {
  return childrenOf(field, value, every).flatMap(([key, child]): Leaf[] => {
    const { drawer } = child;
    if (child.widget === 'hidden') return [];
    if ((child.type !== 'group' && child.type !== 'variants') || child.widget)
      return [{ path: [key], field: child, drawer }];
    const inner = leavesOf(child, valueAt(value, [key]), every);
    return inner.map((leaf) => ({ ...leaf, path: [key, ...leaf.path], drawer: leaf.drawer ?? drawer }));
  });
}

/** Whether the fields that apply depend on the value. */
function varies(field: Field): boolean {
  if (field.type !== 'group') return field.type === 'variants';
  return Object.values(field.fields).some((child) => child.when || varies(child));
}

/** The columns that apply to at least one of the rows, in the schema's order. */
export function columnsOf(row: Field, values: unknown[]): Leaf[] {
  const used = new Map<string, Leaf>();
  for (const value of values.length && varies(row) ? values : [startingValue(row)]) {
    for (const leaf of leavesOf(row, value)) if (!used.has(leaf.path.join())) used.set(leaf.path.join(), leaf);
  }
  // Where one row has them all, the order of its variants reads best.
  const fullest = values.find((value) => leavesOf(row, value).length === used.size);
  const order = new Set(leavesOf(row, fullest, fullest === undefined).map((leaf) => leaf.path.join()));
  return [...order].flatMap((key) => used.get(key) ?? []);
}

/** What a newly added group, row or list starts as. */
export function startingValue(field: Field): unknown {
  if (field.type === 'variants') return field.fallback ?? asVariant(field, Object.keys(field.variants)[0], {});
  if (field.type === 'numbers' || field.type === 'rows') return field.fallback ?? [];
  if (field.type !== 'group' || field.widget) return field.fallback;
  const needed = Object.entries(field.fields).filter(([, child]) => !child.optional);
  return Object.fromEntries(
    needed.map(([key, child]) => [key, startingValue(child)]).filter(([, v]) => v !== undefined),
  );
}

/** Switches variant, keeping the entries that mean the same in both. */
export function asVariant(field: Field & { type: 'variants' }, name: string, value: unknown): JsonObject {
  const [from, to] = [variantNamed(field, valueAt(value, [field.key])), variantNamed(field, name)];
  const entries = Object.entries(isObject(value) ? value : {});
  if (!to) return { ...Object.fromEntries(entries), [field.key]: name };
  const kept = entries.filter(
    ([key]) => Object.hasOwn(to.fields, key) && (!from || from.fields[key]?.unit === to.fields[key].unit),
  );
  return { ...(startingValue(to) as JsonObject), ...Object.fromEntries(kept), [field.key]: name };
}

/** The fields along a path, outermost first, as far as the schema knows it. */
export function fieldsAlong(root: Field, value: unknown, path: Path): Field[] {
  if (path.length === 0) return [];
  const [key, ...rest] = path;
  const next = root.type === 'rows' ? root.row : childrenOf(root, value).find(([name]) => name === key)?.[1];
  return next ? [next, ...fieldsAlong(next, valueAt(value, [key]), rest)] : [];
}

/** What a row goes by: its name, or else its number and the words that it starts with: "3. Windstorm, Germany". */
export function rowName(row: Field | undefined, value: unknown, index: number): string {
  const name = valueAt(value, ['name']);
  if (typeof name === 'string' && name) return name;
  const labels: string[] = [];
  for (const [key, field] of row ? childrenOf(row, value).slice(0, 2) : []) {
    const own = valueAt(value, [key]);
    const label = field.type === 'choice' ? field.labels?.[String(own)] : field.type === 'text' && own;
    if (typeof label !== 'string') break;
    labels.push(label);
  }
  return labels.length ? `${index + 1}. ${labels.join(', ')}` : `${index + 1}`;
}
