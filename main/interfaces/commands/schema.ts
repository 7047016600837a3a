import { z } from 'zod';
import { CATALOGUE } from '#engine/catalogue.ts';
import { isObject, type JsonObject, valueAt } from '#engine/foundation/documents/json.ts';
import { optionsSchema } from '#main/foundation/import/sheets/options.ts';
import type { Action } from './flags.ts';

const fileSchema = optionsSchema.extend({ file: z.string() });
const overrides = z
  .record(z.string(), z.unknown())
  .optional()
  .describe('Values that take the place of the source’s, by dotted path. Null removes one.');
const linkSchema = z.union([
  z.strictObject({ fromItem: z.int(), version: z.int().optional(), path: z.string().optional(), with: overrides }),
  z.strictObject({ fromRun: z.int(), path: z.string().optional(), with: overrides }),
  z.strictObject({ fromFolder: z.string(), with: overrides }),
]);

const HINTS = [
  '$schema',
  'unit',
  'suffix',
  'links',
  'when',
  'namesFrom',
  'entry',
  'position',
  'labels',
  'widget',
  'principal',
];
const reference = (name: string): JsonObject => ({ $ref: `#/$defs/${name}` });

/** Drops the form's hints, and lets a file or a link stand wherever one is offered. */
function published(node: JsonObject, definitions: JsonObject, isField = false): JsonObject {
  const each = (children: unknown, field: boolean): unknown =>
    isObject(children) ? published(children, definitions, field) : children;
  const own = Object.fromEntries(
    Object.entries(node)
      .filter(([key]) => !HINTS.includes(key))
      .map(([key, value]) => {
        if (key === 'properties')
          return [
            key,
            Object.fromEntries(Object.entries(value as JsonObject).map(([name, child]) => [name, each(child, true)])),
          ];
        return [
          key,
          key === 'items'
            ? each(value, false)
            : /^(any|one)Of$/.test(key)
              ? (value as unknown[]).map((option) => each(option, false))
              : value,
        ];
      }),
  );
  if (!isField || !(node.links || node.type === 'array')) return own;
  const { title, description, ...shape } = own;
  if (node.widget === 'triangle') definitions.triangle = shape;
  const inline =
    node.widget === 'triangle'
      ? reference('triangle')
      : node.widget === 'portfolio'
        ? reference(String(valueAt(node, ['properties', 'kind', 'const'])))
        : shape;
  return { title, description, anyOf: [inline, reference('file'), reference('link')] };
}

async function documentSchema(): Promise<JsonObject> {
  const definitions: JsonObject = {};
  const define = (schema: z.ZodType): JsonObject => published(z.toJSONSchema(schema, { io: 'input' }), definitions);
  for (const [kind, { title, summary, load }] of CATALOGUE)
    definitions[kind] = { title, description: summary, ...define((await load()).default.schema) };
  const [file, link] = [fileSchema, linkSchema].map((schema) => ({
    ...z.toJSONSchema(schema, { io: 'output' }),
    $schema: undefined,
  }));
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'Ballast analysis document',
    anyOf: [reference('document'), { type: 'array', items: reference('document') }],
    $defs: { document: { oneOf: [...CATALOGUE.keys()].map(reference) }, ...definitions, file, link },
  };
}

export const schema: Action = async () => {
  console.log(JSON.stringify(await documentSchema(), null, 1));
  return 0;
};
