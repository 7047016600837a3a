import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasElectron, prepare, ROOT } from './setup.js';

prepare();

// Electron's runtime is a separate download. It is tried once; `npx install-electron` tries again.
const tried = join(ROOT, 'node_modules/electron/.tried');
const wantsWindow = process.argv
  .slice(2)
  .every((word, k, words) => word.startsWith('--workspace') || words[k - 1] === '--workspace');
const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
if (wantsWindow && hasDisplay && !hasElectron() && !existsSync(tried)) {
  console.error('Fetching the Electron runtime…');
  const node = join(ROOT, 'node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node');
  spawnSync(existsSync(node) ? node : process.execPath, [join(ROOT, 'node_modules/electron/install.js')], {
    stdio: 'ignore',
    timeout: 180_000,
  });
  writeFileSync(tried, '');
}

// npm runs scripts from the root; the user's paths are relative to where they typed the command.
process.chdir(process.env.INIT_CWD ?? ROOT);
await import('../bin/ballast.js');
