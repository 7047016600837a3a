#!/usr/bin/env node

// Importing these would load every part of them, which doubles the start-up.
const { existsSync } = process.getBuiltinModule('node:fs');
const module = process.getBuiltinModule('node:module');
const { dirname, join } = process.getBuiltinModule('node:path');
const { fileURLToPath } = process.getBuiltinModule('node:url');

const self = fileURLToPath(import.meta.url);
const program = new URL('../dist/main/command-line.mjs', import.meta.url);
const setup = new URL('../scripts/setup.js', import.meta.url);

function bundledNode() {
  try {
    const folder = dirname(module.createRequire(self).resolve('node/package.json'));
    return ['node.exe', 'node'].map((name) => join(folder, 'bin', name)).find((path) => existsSync(path));
  } catch {
    return undefined;
  }
}

// A fresh clone installs and builds itself.
if (!existsSync(program) && existsSync(setup)) (await import(setup)).prepare();

// better-sqlite3 crashes below Node-API 10, and the engine uses Node 22's library. The `node` package supplies both.
if (Number(process.versions.napi) < 10) {
  const node = bundledNode();
  if (!node) {
    console.error(
      `Ballast needs Node 22.14 or newer, and this is ${process.version}. Update Node, or install Ballast with its optional dependencies.`,
    );
    process.exit(1);
  }
  const { spawn } = process.getBuiltinModule('node:child_process');
  // The channel closes if this process is killed outright, which tells the other to stop.
  const child = spawn(node, [self, ...process.argv.slice(2)], { stdio: [0, 1, 2, 'ipc'] });
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  child.on('exit', (status, signal) => {
    for (const own of signals) process.removeAllListeners(own);
    if (signal) process.kill(process.pid, signal);
    else process.exit(status);
  });
} else {
  process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
  process.channel?.unref();
  // Threads find the cache by the variable.
  const { directory } = module.enableCompileCache();
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
  // Leaving at once spares the taking apart of the heap.
  process.once('beforeExit', () => process.exit());
  process.exitCode = await (await import(program)).main(process.argv.slice(2));
}
