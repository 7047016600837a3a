import { type Action, type Flag, type Flags, GENERAL_FLAGS, IMPORT_FLAGS } from './flags.ts';

interface Command {
  operands: string;
  flags: (keyof Flags)[];
  help: string;
  /** What it holds in memory: the files that it is given, or a workspace's runs. */
  reads?: 'files' | 'runs';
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
    reads: 'files',
    load: async () => (await run()).reserve,
  },
  run: {
    operands: 'FILE|-',
    flags: ['json', 'threads'],
    help: 'run an analysis document, or an array of them',
    reads: 'files',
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
    flags: ['out', 'preset', 'with', 'without', 'title', 'comment'],
    help: 'write --out as .pdf, .xlsx or .html; several runs make a pack',
    reads: 'runs',
    load: async () => (await import('./report.ts')).report,
  },
  replay: {
    operands: 'ID',
    flags: ['json', 'threads'],
    help: 'compute a stored run again and compare',
    reads: 'runs',
    load: async () => (await import('./replay.ts')).replay,
  },
  years: {
    operands: 'ID',
    flags: ['out'],
    help: 'write the simulated years of a portfolio’s run to --out as .csv',
    reads: 'runs',
    load: async () => (await import('./years.ts')).years,
  },
  verify: {
    operands: '',
    flags: ['json', 'head'],
    help: 'check the workspace and its audit chain',
    reads: 'runs',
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
    reads: 'runs',
    load: async () => (await exchange()).exportRuns,
  },
  import: {
    operands: 'FILE',
    flags: ['json', 'name', 'replace', 'discard', ...importFlags],
    help: 'add an archive (.json), triangles or a curve to the workspace',
    reads: 'files',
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
