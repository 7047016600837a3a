import { z } from 'zod';
import type { Format } from '../exhibits/exhibit.ts';
import { LONGEST_NAME } from '../notation/names.ts';
import type { LinkOffer } from './links.ts';

// Generated validators need eval, which the window's content security policy forbids.
z.config({ jitless: true });

/** What a schema says about a field beyond its type. Forms, reports and the JSON Schema are all built from it. */
export interface Hints {
  unit?: Format;
  /** The unit in words, where the format alone does not give it. */
  suffix?: string;
  links?: LinkOffer[];
  /** Shown only while a sibling field has one of these values. */
  when?: Record<string, (string | boolean)[]>;
  /** The top-level list whose names label a matrix or are the choices of a text field. */
  namesFrom?: string;
  /** What one entry of a list is called. */
  entry?: string;
  /** What the position in a list of numbers counts. */
  position?: string;
  labels?: Record<string, string>;
  /** Other headings that its column may have in a file, the likeliest first. */
  aliases?: string[];
  /** What a file may write for each value; under '', for none. The field then takes nothing else from a file. */
  spellings?: Record<string, string[]>;
  /** The sibling whose column is read, where a file has none for this field. */
  standIn?: string;
  /** Headings whose columns add up to it, where a file has none for the whole. */
  addends?: string[];
  /** The figure that a table is about. Where no heading names it, its column is asked for. */
  principal?: true;
  /** Seldom needed, so a form keeps it out of sight until it is asked for or has a value. Text is the drawer's label. */
  drawer?: true | string;
  /** A report prints no more than this many rows of the list. */
  printed?: number;
  /** Names a way of showing the field that its type alone does not give. */
  widget?:
    | 'origin'
    | 'step'
    | 'triangle'
    | 'segments'
    | 'inline'
    | 'portfolio'
    | 'cards'
    | 'slips'
    | 'date'
    | 'year'
    | 'prose'
    | 'hidden';
}

export function described<T extends z.ZodType>(schema: T, title: string, description: string, hints: Hints = {}): T {
  return schema.meta({ title, description, ...hints });
}

type Builder<T> = (title: string, help: string, hints?: Hints) => T;

function builder<T extends z.ZodType>(schema: T, fixed: Hints = {}): Builder<T> {
  return (title, help, hints) => described(schema, title, help, { ...fixed, ...hints });
}

const bounded = z.number().min(-1e30).max(1e30);

export const signedAmount = builder(bounded, { unit: 'amount' });
export const amount = builder(z.number().min(0).max(1e30), { unit: 'amount' });
export const quantity = builder(bounded, { unit: 'number' });
export const whole = builder(z.int(), { unit: 'count' });
/** A fraction, shown as a percentage. */
export const rate = builder(bounded, { unit: 'percent' });
export const share = builder(z.number().min(0).max(1), { unit: 'percent' });
export const growthRate = builder(z.number().gt(-1).max(10), { unit: 'percent', suffix: 'a year' });
export const flag = builder(z.boolean());
export const text = builder(z.string().max(500));
export const label = builder(z.string().min(1).max(LONGEST_NAME));
export const date = builder(z.iso.date(), { widget: 'date' });
export const amounts = builder(z.array(bounded), { unit: 'amount' });
export const rates = builder(z.array(bounded), { unit: 'percent' });

export function choice<const K extends string>(
  title: string,
  help: string,
  labels: Record<K, string>,
  hints?: Hints,
): z.ZodEnum<{ [P in K]: P }> {
  const options = z.enum(Object.keys(labels) as [K, ...K[]]);
  return described(options, title, help, { labels, ...hints });
}

export function group<S extends z.ZodRawShape>(
  title: string,
  help: string,
  shape: S,
  hints?: Hints,
): z.ZodObject<S, z.core.$strict> {
  return described(z.strictObject(shape), title, help, hints) as z.ZodObject<S, z.core.$strict>;
}

export function rows<T extends z.ZodType>(title: string, help: string, row: T, hints?: Hints): z.ZodArray<T> {
  return described(z.array(row), title, help, hints);
}

/** The same fields, kept behind a label. */
export function inDrawer<S extends Record<string, z.ZodType>>(drawer: string, shape: S): S {
  return Object.fromEntries(Object.entries(shape).map(([key, field]) => [key, field.meta({ drawer })])) as S;
}

export function correlationMatrix(namesFrom: string, hints?: Hints): z.ZodArray<z.ZodArray<z.ZodNumber>> {
  const help = 'Symmetric, with ones on the diagonal.';
  const matrix = z.array(z.array(z.number().min(-1).max(1)));
  return described(matrix, 'Correlation', help, { unit: 'number', namesFrom, ...hints });
}

export const comment = described(z.string().max(20_000), 'Comment', 'Your reasons, for the report.', {
  widget: 'prose',
}).optional();

const confidence = z.number().gt(0).lt(1);
export const level = builder(confidence, { unit: 'percent' });

export const levels = described(z.array(confidence).min(1).max(20), 'Confidence levels', 'Solvency II uses 99.5%.', {
  unit: 'percent',
  widget: 'inline',
});

const MAX_SIMULATIONS = 100_000_000;

export const simulationFields = {
  simulations: whole('Simulations', 'More give a smaller sampling error and take longer.')
    .min(100)
    .max(MAX_SIMULATIONS)
    .default(100_000),
  seed: whole('Seed', 'The same seed and input give the same figures.').default(1),
};

/** The fields that every analysis document has. */
const commonFields = {
  name: described(z.string().max(LONGEST_NAME), 'Name', 'Shown in the history and on reports.', {
    widget: 'hidden',
  }).optional(),
  currency: described(z.string().max(20), 'Currency', 'A label, such as EUR or £000.').optional(),
  comment,
  acknowledged: rows(
    'Acknowledged warnings',
    'Each “check this” that has been accepted, by its text, with the reason that reports print.',
    z.strictObject({ warning: z.string().max(5000), reason: z.string().min(1).max(5000) }),
    { widget: 'hidden' },
  ).optional(),
  fromExample: described(
    z.array(z.string()),
    'From an example',
    'The values that came from an example, each as place=value. A run warns of those that are still there.',
    { widget: 'hidden' },
  ).optional(),
};

export function analysisSchema<const K extends string, S extends z.ZodRawShape>(
  kind: K,
  shape: S,
): z.ZodObject<{ kind: z.ZodLiteral<K> } & S & typeof commonFields, z.core.$strict> {
  return z.strictObject({ kind: z.literal(kind), ...shape, ...commonFields }) as never;
}
