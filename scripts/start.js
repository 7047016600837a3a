import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { hasElectron, prepare, ROOT } from './setup.js';

prepare();

// Electron's runtime is a separate download, tried at each start until it is there.
const wantsWindow = process.argv
  .slice(2)
  .every((word, k, words) => word.startsWith('--workspace') || words[k - 1] === '--workspace');
const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
if (wantsWindow && hasDisplay && !hasElectron()) {
  console.error('Fetching the Electron runtime…');
  const node = join(ROOT, 'node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node');
  // Its downloader ignores a proxy unless it is told to look for one.
  const hasProxy = Object.keys(process.env).some((name) => /^https?_proxy$/i.test(name));
  const { stderr, error } = spawnSync(
    existsSync(node) ? node : process.execPath,
    [join(ROOT, 'node_modules/electron/install.js')],
    { env: { ...(hasProxy && { ELECTRON_GET_USE_PROXY: '1' }), ...process.env }, encoding: 'utf8', timeout: 180_000 },
  );
  if (!hasElectron())
    console.error(
      `The download failed: ${
        error?.message ??
        stderr
          .split('\n')
          .find((line) => /error/i.test(line))
          ?.trim() ??
        'no reason was given'
      }\n` +
        'Behind a proxy, set HTTPS_PROXY; for a mirror, ELECTRON_MIRROR. The next start tries again, and `npm start -- serve` does not try.',
    );
}

// npm runs scripts from the root; the user's paths are relative to where they typed the command.
process.chdir(process.env.INIT_CWD ?? ROOT);
await import('../bin/ballast.js');
