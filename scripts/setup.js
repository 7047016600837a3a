// Brings a checkout up to date. It runs before anything is installed, so it imports only from Node.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
const SOURCES = ['engine', 'db', 'main', 'renderer', 'docs', 'package.json', 'vite.config.js'];

/** The checkout's own tools and Node come first on the path. */
function shellOptions() {
  const key = Object.keys(process.env).find((name) => name.toLowerCase() === 'path') ?? 'PATH';
  return {
    cwd: ROOT,
    shell: true,
    env: { ...process.env, [key]: join(ROOT, 'node_modules', '.bin') + delimiter + process.env[key] },
  };
}

/** Runs a command in the checkout, and stops if it fails. */
export function run(command, { quiet = false, optional = false } = {}) {
  // Standard output may be someone's JSON, so preparation speaks on standard error.
  const { status } = spawnSync(command, { ...shellOptions(), stdio: quiet ? ['ignore', 2, 2] : 'inherit' });
  if (status !== 0 && !optional) process.exit(status ?? 1);
  return status === 0;
}

/** Starts a command, and gives whether it succeeded. */
export function started(command) {
  return new Promise((resolve) =>
    spawn(command, { ...shellOptions(), stdio: ['ignore', 1, 2] }).on('close', (status) => resolve(status === 0)),
  );
}

function changedAt(path) {
  const status = statSync(join(ROOT, path), { throwIfNoEntry: false });
  if (!status?.isDirectory()) return status?.mtimeMs ?? 0;
  return Math.max(status.mtimeMs, ...readdirSync(join(ROOT, path)).map((name) => changedAt(join(path, name))));
}

export function prepare() {
  if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
    console.error('Installing dependencies…');
    run('npm ci --include=dev --include=optional --loglevel=error', { quiet: true });
  }
  if (
    changedAt('dist/renderer/index.html') < Math.max(...SOURCES.map(changedAt)) ||
    !existsSync(join(ROOT, 'dist/main'))
  ) {
    console.error('Building…');
    run('node scripts/build.js', { quiet: true });
  }
}

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** The command that installs Debian packages, where that is possible without a prompt. */
export function debianInstall(packages) {
  const sudo = process.getuid?.() === 0 ? '' : 'sudo -n ';
  if (!onPath('apt-get') || (sudo && !onPath('sudo'))) return undefined;
  const install = `env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends ${packages.join(' ')}`;
  return `${sudo}apt-get update -qq && ${sudo}${install}`;
}

export function installFromDebian(...packages) {
  const command = debianInstall(packages);
  return command !== undefined && run(command, { quiet: true, optional: true });
}

/** The headless shell builds no window around each page, which makes a test seconds shorter. */
export const HEADLESS_SHELL = 'chromium-headless-shell';
export const findChromium = () =>
  process.env.BALLAST_CHROMIUM ?? onPath(HEADLESS_SHELL, 'chromium', 'google-chrome', 'chromium-browser');
export const hasElectron = () => existsSync(join(ROOT, 'node_modules/electron/path.txt'));
