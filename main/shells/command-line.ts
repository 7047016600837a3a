import { parseArgs } from 'node:util';
import { isMainThread, workerData } from 'node:worker_threads';
import { WorkspaceError } from '#db/workspace-error.ts';
import { InputError, isExhaustion, messageOf, refuse } from '#engine/foundation/documents/input-error.ts';
import { ENGINE_VERSION, readSettings } from '#main/foundation/installation.ts';
import { guardConsole } from '#main/foundation/terminal.ts';
import { COMMANDS, helpText } from '#main/interfaces/commands/commands.ts';
import { type Flags, FLAGS } from '#main/interfaces/commands/flags.ts';
import { inThread } from './command-thread.ts';
import { areLarge } from './large-input.ts';

function parseLine(argv: string[]): { flags: Flags; words: string[] } {
  try {
    const options = Object.fromEntries(
      Object.entries(FLAGS).map(([name, { value, many }]) => [
        name,
        { type: value ? ('string' as const) : ('boolean' as const), multiple: Boolean(many) },
      ]),
    );
    const { values, positionals } = parseArgs({
      args: argv.map((word) => (word === '-h' ? '--help' : word)),
      options,
      allowPositionals: true,
    });
    return { flags: values as Flags, words: positionals };
  } catch (error) {
    return refuse([], `${messageOf(error).split('. ')[0]}. See ballast --help.`);
  }
}

async function dispatch(argv: string[]): Promise<number> {
  const { flags, words } = parseLine(argv);
  if (flags.help || flags.version || words[0] === 'help') {
    console.log(flags.version ? ENGINE_VERSION : helpText());
    return 0;
  }
  const [name = '', ...operands] = words;
  if (!Object.hasOwn(COMMANDS, name)) refuse([], `"${name}" is not a command. See ballast --help.`);
  const command = COMMANDS[name];
  const stray = Object.keys(flags).find((flag) => flag !== 'workspace' && !command.flags.includes(flag as keyof Flags));
  if (stray) refuse([], `${name || 'ballast'} does not take --${stray}. See ballast --help.`);
  const needed = command.operands ? 1 : 0;
  if (operands.length < needed || (operands.length > needed && !command.operands.endsWith('…')))
    refuse([], `Usage: ballast ${name} ${command.operands}`.trim());
  if (isMainThread && command.reads) {
    const files = operands.filter((file) => file !== '-' || command.operands.endsWith('|-'));
    const workspace = flags.workspace ?? (command.reads === 'runs' ? readSettings().recent[0] : undefined);
    if (areLarge([...(command.reads === 'files' ? files : []), ...(workspace ? [workspace] : [])]))
      return inThread(argv);
  }
  return (await command.load())(operands, flags);
}

/** Gives the exit status: 0 done, 2 the input was refused, 1 anything else. */
export async function main(argv: string[]): Promise<number> {
  guardConsole();
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) =>
    process.exit(error.code === 'EPIPE' ? process.exitCode : 1),
  );
  try {
    return await dispatch(argv);
  } catch (error) {
    const known = error instanceof InputError || error instanceof WorkspaceError;
    console.error(known ? error.message : isExhaustion(error) ? `The command stopped: ${messageOf(error)}.` : error);
    return error instanceof InputError ||
      (error instanceof WorkspaceError && ['missing', 'foreign', 'newer', 'conflict'].includes(error.fault))
      ? 2
      : 1;
  }
}

const { commandLine } = (workerData ?? {}) as { commandLine?: string[] };
if (commandLine) void main(commandLine).then((status) => (process.exitCode = status));
