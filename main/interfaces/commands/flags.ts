import { refuse } from '#engine/foundation/documents/input-error.ts';
import type { JsonObject } from '#engine/foundation/documents/json.ts';

export interface Flag {
  /** What follows it, if anything does. */
  value?: string;
  many?: true;
  help: string;
}

export const IMPORT_FLAGS = {
  sheet: { value: 'NAME', help: 'the sheet of a workbook, or * for all' },
  range: { value: 'CELLS', help: 'the amounts, and perhaps the origins and the ages: B2:F6,A2:A6,B1:F1' },
  'drop-rest': { help: 'leave out amounts, blocks and sheets that cannot be read' },
  block: { value: 'N|TITLE', help: 'one of several triangles on a sheet' },
  layout: { value: 'LAYOUT', help: 'wide, transposed, long or transactions' },
  'header-row': { value: 'N', help: 'the row of the headings, from 1' },
  origin: { value: 'COLUMN', help: 'the origin or loss date column' },
  development: { value: 'COLUMN', help: 'the age or transaction date column' },
  value: { value: 'COLUMN', help: 'the amount column' },
  premium: { value: 'COLUMN', help: 'the premium column' },
  claim: { value: 'COLUMN', help: 'the column that names the claim' },
  segment: { value: 'COLUMN', many: true, help: 'a column that tells segments apart' },
  where: { value: 'COLUMN=VALUE', many: true, help: 'keep only these rows' },
  incremental: { help: 'the amounts are movements' },
  cumulative: { help: 'the amounts are running totals' },
  movements: { value: 'NAME', many: true, help: 'a measure or block that is incremental, where others are not' },
  'development-in': { value: 'KIND', help: 'ages or calendar, where the periods are only numbered' },
  'origin-grain': { value: 'GRAIN', help: 'year, half-year, quarter or month' },
  'development-grain': { value: 'GRAIN', help: 'likewise' },
  'year-end-month': { value: 'N', help: '1 to 12' },
  'valuation-date': { value: 'DATE', help: 'such as 2026-12-31' },
  blanks: { value: 'MEANING', help: 'missing or zero' },
  cap: { value: 'AMOUNT', help: 'the most counted for one claim' },
  'absent-claims': {
    value: 'MEANING',
    help: 'keep or zero: a running total at a later valuation that lacks its claim',
  },
  credit: { value: 'MARK', help: 'the mark of negative rows in a debit and credit column, or none' },
  'one-currency': { help: 'the amounts are in one currency, whatever a currency column says' },
  threshold: { value: 'AMOUNT', help: 'split a loss run into attritional and large claims' },
  part: { value: 'PART', help: 'attritional or large, where only one is wanted' },
  decimal: { value: 'MARK', help: 'point or comma' },
  'date-order': { value: 'ORDER', help: 'dmy, mdy or ymd' },
  encoding: { value: 'NAME', help: 'such as windows-1250' },
  separator: { value: 'NAME', help: 'comma, semicolon, tab, bar or space' },
  curve: { value: 'NAME', help: 'one of several yield curves' },
  rates: { value: 'KIND', help: 'spot, continuous, forward, par or discount' },
  maturities: { value: 'UNIT', help: 'years or months' },
  percent: { value: 'TRUE|FALSE', help: 'whether rates without a % sign are in per cent' },
  interpolate: { help: 'fill the years that a curve lacks' },
} as const;

export const GENERAL_FLAGS = {
  workspace: { value: 'FILE', help: 'the workspace; by default the last one opened in the window' },
  json: { help: 'print JSON instead of tables' },
  threads: { value: 'N', help: 'threads for a simulation; the figures do not depend on it' },
  out: { value: 'FILE', help: 'the file to write' },
  port: { value: 'N', help: 'the port to serve on; any free one by default' },
  preset: { value: 'NAME', help: 'a report’s readers: board, actuarial or audit' },
  with: { value: 'SECTION', many: true, help: 'a section to add to the preset' },
  without: { value: 'SECTION', many: true, help: 'a section to leave out of the preset' },
  title: { value: 'TEXT', help: 'the title of a report' },
  comment: { value: 'TEXT', help: 'a report’s commentary, or a review’s comment' },
  status: { value: 'STATUS', help: 'draft, reviewed or signed-off' },
  search: { value: 'TEXT', help: 'in the name, kind, user or date' },
  head: { value: 'HASH', help: 'an earlier chain head, or its first 12 digits, which must still be in the chain' },
  name: { value: 'TEXT', help: 'the name of the run, triangle or set' },
  replace: { help: 'give triangles of the same name a new version' },
  discard: { help: 'with --replace, go on even where known cells are lost' },
  help: { help: 'show this' },
  version: { help: 'show the version' },
} as const;

type AllFlags = typeof GENERAL_FLAGS & typeof IMPORT_FLAGS;
export const FLAGS: Record<string, Flag> = { ...GENERAL_FLAGS, ...IMPORT_FLAGS };
export type Flags = {
  [Name in keyof AllFlags]?: AllFlags[Name] extends { many: true }
    ? string[]
    : AllFlags[Name] extends { value: string }
      ? string
      : boolean;
};

export type Action = (operands: string[], flags: Flags) => Promise<number>;

export function wholeNumber(text: string, what: string, least = 1, most = Number.MAX_SAFE_INTEGER): number {
  const value = /^\d+$/.test(text) ? Number(text) : NaN;
  return value >= least && value <= most
    ? value
    : refuse(
        [],
        `${what} must be a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ''}, not "${text}".`,
      );
}

export const runId = (text: string): number => wholeNumber(text, 'A run’s ID');

/** The import flags as the options of a document's file. */
export function importOptions(flags: Flags): JsonObject {
  const number = (text?: string): number | string | undefined =>
    text === undefined || Number.isNaN(Number(text)) ? text : Number(text);
  const where = flags.where?.map(
    (pair) => /^([^=]+)=(.*)$/.exec(pair)?.slice(1) ?? refuse([], `--where takes COLUMN=VALUE, not "${pair}".`),
  );
  if (flags.incremental && flags.cumulative) refuse([], 'Give --incremental or --cumulative, not both.');
  const { sheet, block, layout, origin, development, value, premium, claim, blanks, decimal, encoding, separator } =
    flags;
  return {
    ...{ sheet, block, layout, blanks, decimal, encoding, separator },
    ...{ range: flags.range, movements: flags.movements, curve: flags.curve, rates: flags.rates },
    ...{ maturities: flags.maturities, interpolate: flags.interpolate },
    percent: flags.percent && ({ true: true, false: false }[flags.percent.toLowerCase()] ?? flags.percent),
    absentClaims: flags['absent-claims'],
    credit: flags.credit,
    oneCurrency: flags['one-currency'],
    dropRest: flags['drop-rest'],
    developmentIn: flags['development-in'],
    headerRow: number(flags['header-row']),
    columns: { origin, development, value, premium, claim, segments: flags.segment },
    where: where && Object.fromEntries(where),
    incremental: flags.cumulative ? false : flags.incremental,
    originGrain: flags['origin-grain'],
    developmentGrain: flags['development-grain'],
    yearEndMonth: number(flags['year-end-month']),
    valuationDate: flags['valuation-date'],
    cap: number(flags.cap),
    threshold: number(flags.threshold),
    part: flags.part,
    dateOrder: flags['date-order'],
  };
}
