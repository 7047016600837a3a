interface Flag {
  /** What follows it, if anything does. */
  value?: string;
  many?: true;
  help: string;
}

const IMPORT_FLAGS = {
  sheet: { value: 'NAME', help: 'the sheet of a workbook' },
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
  'origin-grain': { value: 'GRAIN', help: 'year, half-year, quarter or month' },
  'development-grain': { value: 'GRAIN', help: 'likewise' },
  'year-end-month': { value: 'N', help: '1 to 12' },
  'valuation-date': { value: 'DATE', help: 'such as 2026-12-31' },
  blanks: { value: 'MEANING', help: 'missing or zero' },
  cap: { value: 'AMOUNT', help: 'the most counted for one claim' },
  decimal: { value: 'MARK', help: 'point or comma' },
  'date-order': { value: 'ORDER', help: 'dmy, mdy or ymd' },
  encoding: { value: 'NAME', help: 'such as windows-1250' },
  separator: { value: 'NAME', help: 'comma, semicolon, tab or bar' },
} as const;

const GENERAL_FLAGS = {
  workspace: { value: 'FILE', help: 'the workspace; by default the last one opened in the window' },
  json: { help: 'print JSON instead of tables' },
  threads: { value: 'N', help: 'threads for a simulation; the figures do not depend on it' },
  out: { value: 'FILE', help: 'the file to write' },
  port: { value: 'N', help: 'the port to serve on; any free one by default' },
  title: { value: 'TEXT', help: 'the title of a report' },
  comment: { value: 'TEXT', help: 'a report’s commentary, or a review’s comment' },
  status: { value: 'STATUS', help: 'draft, reviewed or signed-off' },
  search: { value: 'TEXT', help: 'in the name, kind, user or date' },
  head: { value: 'HASH', help: 'a chain head from an earlier report, which must still be in the chain' },
  name: { value: 'TEXT', help: 'the name of the run, triangle or set' },
  replace: { help: 'give triangles of the same name a new version' },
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

interface Command {
  operands: string;
  flags: (keyof Flags)[];
  help: string;
  load(): Promise<Action>;
}

const importFlags = Object.keys(IMPORT_FLAGS) as (keyof Flags)[];
const [open, run, audit, exchange] = [
  () => import('./open.ts'),
  () => import('./run.ts'),
  () => import('./audit.ts'),
  () => import('./exchange.ts'),
];

export const COMMANDS: Record<string, Command> = {
  '': { operands: '', flags: [], help: 'open the workbench', load: async () => (await open()).openWorkbench },
  serve: {
    operands: '',
    flags: ['port'],
    help: 'serve the workbench to a browser, and print its address',
    load: async () => (await open()).serve,
  },
  reserve: {
    operands: 'FILE',
    flags: ['json', 'name', ...importFlags],
    help: 'Chain-Ladder and Mack on a triangle file',
    load: async () => (await run()).reserve,
  },
  run: {
    operands: 'FILE|-',
    flags: ['json', 'threads'],
    help: 'run an analysis document, or an array of them',
    load: async () => (await run()).run,
  },
  runs: {
    operands: '',
    flags: ['json', 'search', 'status'],
    help: 'list the stored runs',
    load: async () => (await audit()).runs,
  },
  report: {
    operands: 'ID…',
    flags: ['out', 'title', 'comment'],
    help: 'write --out as .pdf, .xlsx or .html; several runs make a pack',
    load: async () => (await exchange()).report,
  },
  replay: {
    operands: 'ID',
    flags: ['json', 'threads'],
    help: 'compute a stored run again and compare',
    load: async () => (await audit()).replay,
  },
  verify: {
    operands: '',
    flags: ['json', 'head'],
    help: 'check the workspace and its audit chain',
    load: async () => (await audit()).verifyWorkspace,
  },
  review: {
    operands: 'ID',
    flags: ['status', 'comment'],
    help: 'set a run’s --status',
    load: async () => (await audit()).reviewRun,
  },
  export: {
    operands: 'ID…',
    flags: ['out'],
    help: 'write runs and all they depend on to the archive --out',
    load: async () => (await exchange()).exportRuns,
  },
  import: {
    operands: 'FILE',
    flags: ['json', 'name', 'replace', ...importFlags],
    help: 'add an archive (.json) or a file’s triangles to the workspace',
    load: async () => (await exchange()).importInto,
  },
  backup: {
    operands: '',
    flags: ['out'],
    help: 'copy the workspace to --out',
    load: async () => (await exchange()).backUp,
  },
  schema: {
    operands: '',
    flags: [],
    help: 'print the JSON Schema of analysis documents',
    load: async () => (await import('./schema.ts')).schema,
  },
};

export function helpText(): string {
  const lines = (rows: string[][]): string => rows.map(([left, right]) => `  ${left.padEnd(28)}${right}`).join('\n');
  const flags = (own: Record<string, Flag>): string =>
    lines(Object.entries(own).map(([name, { value = '', help }]) => [`--${name} ${value}`, help]));
  return [
    'Ballast, an offline workbench for non-life actuaries.',
    `Commands\n${lines(Object.entries(COMMANDS).map(([name, { operands, help }]) => [`ballast ${name} ${operands}`, help]))}`,
    `Flags\n${flags(GENERAL_FLAGS)}`,
    `Reading a file (reserve, import); what is left out is recognised\n${flags(IMPORT_FLAGS)}`,
    'run and reserve store a run only with --workspace. Exit status: 0 done, 2 input refused, 1 anything else.',
  ].join('\n\n');
}
