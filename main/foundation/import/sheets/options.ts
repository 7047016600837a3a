import { z } from 'zod';
import { InputError } from '#engine/foundation/documents/input-error.ts';
import { isObject, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import { described } from '#engine/foundation/inputs/schema.ts';
import { grainSchema } from '#engine/foundation/triangle/schema.ts';

const RANGE_PARTS = ['amounts', 'origins', 'ages'];

/** Takes other spellings of a choice too. */
function spelled<const K extends string>(values: [K, ...K[]], others: Record<string, K>): z.ZodType<K> {
  return z.preprocess(
    (given) => (typeof given === 'string' ? (valueAt(others, [given.toLowerCase()]) ?? given.toLowerCase()) : given),
    z.enum(values),
  );
}

/** zod drops a key named "__proto__", and the filter with it. Headings match in any case. */
function keepProto(filters: unknown): unknown {
  if (!isObject(filters)) return filters;
  return Object.fromEntries(
    Object.entries(filters).map(([key, value]) => [key === '__proto__' ? '__PROTO__' : key, value]),
  );
}

/** A range may name its parts. */
function joinedAreas(given: unknown): unknown {
  if (!isObject(given) || Object.keys(given).some((key) => !RANGE_PARTS.includes(key))) return given;
  return RANGE_PARTS.map((part) => given[part] ?? '').join();
}

const say = <T extends z.ZodType>(schema: T, title: string, help: string): z.ZodOptional<T> =>
  described(schema, title, help).optional();
const name = z.string().min(1);

export const optionsSchema = z.strictObject({
  sheet: say(name, 'Sheet', 'The name of a workbook’s sheet, or * for all that hold triangles.'),
  block: say(
    z.union([name, z.int().min(1)]),
    'Block',
    'One of several triangles on a sheet: its title, or its number from 1.',
  ),
  range: say(
    z.preprocess(joinedAreas, name),
    'Range',
    'The cells of the amounts, and perhaps of the origins and the ages: B2:F6, or B2:F6,A2:A6,B1:F1.',
  ),
  dropRest: say(
    z.boolean(),
    'Drop the rest',
    'Leaves out amounts that cannot be placed, and blocks or sheets that cannot be read.',
  ),
  layout: say(
    z.enum(['wide', 'transposed', 'long', 'transactions']),
    'Layout',
    'Origins down, origins across, one row for each cell, or one for each transaction.',
  ),
  headerRow: say(z.int().min(1), 'Header row', 'The row of the headings, from 1.'),
  columns: say(
    z.strictObject({
      origin: name.optional(),
      development: name.optional(),
      value: name.optional(),
      values: z.array(name).optional(),
      segments: z.array(name).optional(),
      claim: name.optional(),
      premium: name.optional(),
    }),
    'Columns',
    'The headings of a long table’s columns.',
  ),
  where: say(
    z.preprocess(keepProto, z.record(z.string(), z.union([z.string(), z.number()]))),
    'Filter',
    'Keeps the rows with these values in these columns.',
  ),
  readAs: say(
    z.preprocess(keepProto, z.record(z.string(), z.string())),
    'Read as',
    'Headings and choices of a form’s table, each with the one of the form that it stands for.',
  ),
  totalRows: say(
    z.record(z.string(), z.boolean()),
    'Total rows',
    'By row number, whether a row of a form’s table that is named like a total is one.',
  ),
  line: say(name, 'Line', 'Of every row, in a table of events that has no column for it.'),
  incremental: say(z.boolean(), 'Incremental', 'The amounts are movements, not running totals.'),
  movements: say(z.array(name), 'Movements', 'The measures or blocks that are incremental, where the others are not.'),
  developmentIn: say(
    z.enum(['ages', 'calendar']),
    'Development in',
    'Whether numbered development periods are ages or calendar periods.',
  ),
  originGrain: say(grainSchema, 'Origin grain', 'The length of an origin period.'),
  developmentGrain: say(grainSchema, 'Development grain', 'The length of a development period.'),
  yearEndMonth: say(z.int().min(1).max(12), 'Year end', 'The last month of the year, 1 to 12.'),
  valuationDate: say(z.iso.date(), 'Valuation date', 'Later amounts are left out.'),
  blanks: say(z.enum(['missing', 'zero']), 'Blank cells', 'What a blank or a dash before the valuation date means.'),
  cap: say(z.number().positive(), 'Cap', 'The most counted for one claim of a loss run.'),
  absentClaims: say(
    z.enum(['keep', 'zero']),
    'Absent claims',
    'What a claim’s running total is at a later valuation that does not list it.',
  ),
  credit: say(
    name,
    'Credit',
    'The mark of the rows whose amounts are negative, in a debit and credit column; or none.',
  ),
  oneCurrency: say(z.boolean(), 'One currency', 'The amounts are in one currency, whatever a currency column says.'),
  threshold: say(z.number().positive(), 'Threshold', 'Splits a loss run: a claim that has exceeded it is large.'),
  part: say(z.enum(['attritional', 'large']), 'Part', 'The one wanted of the two that a threshold makes.'),
  decimal: say(
    spelled(['.', ','], { point: '.', dot: '.', period: '.', comma: ',' }),
    'Decimal mark',
    'A point or a comma.',
  ),
  dateOrder: say(
    spelled(['dmy', 'mdy', 'ymd'], {
      'day-first': 'dmy',
      'month-first': 'mdy',
      'year-first': 'ymd',
      'day-month-year': 'dmy',
      'month-day-year': 'mdy',
    }),
    'Date order',
    'dmy, mdy or ymd.',
  ),
  encoding: say(name, 'Encoding', 'Such as utf-8, utf-16le or windows-1250.'),
  separator: say(
    spelled([',', ';', '\t', '|', ' '], { comma: ',', semicolon: ';', tab: '\t', bar: '|', space: ' ' }),
    'Separator',
    'Comma, semicolon, tab, bar or space.',
  ),
  curve: say(name, 'Curve', 'The heading of one of several yield curves, such as Euro.'),
  percent: say(z.boolean(), 'Per cent', 'Rates without a % sign are in per cent.'),
  rates: say(
    z.enum(['spot', 'continuous', 'forward', 'par', 'discount']),
    'Kind of rates',
    'Annual or continuous spot rates, forward rates, par yields or discount factors.',
  ),
  maturities: say(z.enum(['years', 'months']), 'Maturities', 'The unit of a curve’s maturities.'),
  interpolate: say(z.boolean(), 'Interpolate', 'Fills the years that a curve lacks, at constant forward rates.'),
});

export type ImportOptions = z.infer<typeof optionsSchema>;

export interface Choice {
  label: string;
  value: string | number | boolean | string[];
  /** Where it is not the question's own. */
  option?: string;
}

/** The options with one more set. Only the first dot of "where.Line" parts it, since a heading may have its own. */
export function answered(options: ImportOptions, option: string, value: unknown): ImportOptions {
  return withValue(options, option.split(/\.(.*)/s).filter(Boolean), value) as ImportOptions;
}

function settingText(option: string, choices: Choice[]): string {
  const flag = option.replace(/^columns\.|\..*$/g, '').replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  const flags = option === 'incremental' ? '--incremental or --cumulative' : `--${flag}`;
  const values = choices
    .slice(0, 12)
    .map(({ value, label }) => JSON.stringify(value) + (label === value ? '' : ` (${label})`));
  // Only a document can name a form's table, so these options have no flag.
  const name = ['read-as', 'total-rows'].includes(flag) ? `"${option}"` : `"${option}" (${flags})`;
  return `${name} to ${choices.length > 1 ? 'one of ' : ''}${values.join(', ')}${choices.length > 12 ? ', …' : ''}`;
}

/** Two readings are possible. The window asks; the command line refuses, naming the option that settles it. */
export class Question extends InputError {
  readonly option: string;
  readonly question: string;
  readonly choices: Choice[];

  constructor(option: string, question: string, choices: (Choice | string)[]) {
    const listed = choices.map((choice) => (typeof choice === 'string' ? { label: choice, value: choice } : choice));
    const settings = [...Map.groupBy(listed, (choice) => choice.option ?? option)].map((own) => settingText(...own));
    super([{ path: [], message: `${question} Set ${settings.join('; or ')}.` }]);
    this.option = option;
    this.question = question;
    this.choices = listed;
  }
}

export const dropRest = (label: string): Choice => ({ label, option: 'dropRest', value: true });
