import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Starts the real executable's browser shell. */
export async function serve(words = [], env = {}, program = 'bin/ballast.js') {
  const server = spawn(process.execPath, [program, 'serve', ...words], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  const [address] = await Promise.race([
    once(server.stdout, 'data'),
    exited.then(() => Promise.reject(new Error('The server did not start.'))),
  ]);
  return { address: String(address).trim(), stop: () => server.kill() && exited };
}
