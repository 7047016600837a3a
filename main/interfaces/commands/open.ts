import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { installed } from '#main/foundation/installation.ts';
import { type Action, type Flags, wholeNumber } from './flags.ts';

/** A window that dies this soon never opened. */
const START_MILLISECONDS = 10_000;

/** Looked for by hand, because requiring the package would try to download it. */
function electronRuntime(): string | undefined {
  const folder = installed('node_modules', 'electron');
  const runtime =
    existsSync(join(folder, 'path.txt')) && join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8').trim());
  return runtime && existsSync(runtime) ? runtime : undefined;
}

const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

function showInBrowser(address: string): void {
  const [command, ...words] =
    process.platform === 'win32'
      ? ['rundll32', 'url.dll,FileProtocolHandler']
      : [process.platform === 'darwin' ? 'open' : 'xdg-open'];
  spawn(command, [...words, address], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('Open that address in your browser.'))
    .unref();
}

async function serveUntilStopped(flags: Flags, started: (address: string) => void): Promise<number> {
  const port = flags.port === undefined ? 0 : wholeNumber(flags.port, '--port', 0, 65_535);
  const [{ Workbench }, { serveInBrowser }] = await Promise.all([
    import('../api/workbench.ts'),
    import('../api/server.ts'),
  ]);
  const slow = setTimeout(
    () => console.error('Opening the workspace. The first time, its examples are computed.'),
    1000,
  );
  const workbench = await Workbench.start(flags.workspace).finally(() => clearTimeout(slow));
  try {
    const shell = await serveInBrowser(workbench, port);
    const stopped = new Promise((stop) => ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((event) => process.on(event, stop)));
    console.log(shell.address);
    started(shell.address);
    await stopped;
    await shell.close();
  } finally {
    await workbench.close();
  }
  return 0;
}

export const serve: Action = (_, flags) => serveUntilStopped(flags, () => undefined);

export const openWorkbench: Action = async (_, flags) => {
  const runtime = hasDisplay() && electronRuntime();
  if (runtime) {
    const since = Date.now();
    const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
    const child = spawn(
      runtime,
      [installed(), ...(flags.workspace ? [`--workspace=${resolve(flags.workspace)}`] : [])],
      { stdio: 'inherit', env },
    );
    const [status] = await once(child, 'exit').catch(() => [1]);
    if (status === 0 || Date.now() - since > START_MILLISECONDS) return status === 0 ? 0 : 1;
  }
  console.error(
    `Electron ${runtime ? 'could not start' : 'is not available'} here, so Ballast opens in your browser. Press Ctrl+C to stop it.`,
  );
  return serveUntilStopped(flags, (address) => hasDisplay() && showInBrowser(address));
};
